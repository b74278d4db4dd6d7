FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
COPY .mvn .mvn
COPY schemas schemas
COPY src/main src/main
RUN mvn -B -q -Dunchecked -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 peakstream && install -d -o peakstream /data
COPY --from=build /build/target/lib /opt/peakstream/lib
COPY --from=build /build/target/peakstream.jar /opt/peakstream/
USER peakstream
ENV PEAKSTREAM_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/opt/peakstream/peakstream.jar"]
CMD ["serve"]
