FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
COPY .mvn .mvn
COPY schemas schemas
COPY src/main src/main
RUN mvn -B -q -Dunchecked -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 peakstream && install -d -o peakstream /data
WORKDIR /opt/peakstream
COPY LICENSE .
COPY licenses licenses
COPY bin/peakstream bin/
COPY --from=build /build/target/lib lib
COPY --from=build /build/target/peakstream.jar .
USER peakstream
WORKDIR /data
# To publish the port, set PEAKSTREAM_HOST=0.0.0.0 and PEAKSTREAM_TOKEN, as docker-compose.yml does.
ENV PEAKSTREAM_DATA_DIR=/data PEAKSTREAM_CLASS_SHARING=off
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/opt/peakstream/bin/peakstream"]
CMD ["serve"]
