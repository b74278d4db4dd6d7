package dev.peakstream.stream;

import dev.peakstream.wire.ConfluentFraming;
import dev.peakstream.wire.EventSerde;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One running instance of the application. */
public final class StreamService implements AutoCloseable {
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(30);

  /** Of the hundreds of meters that Kafka offers. */
  private static final Set<String> KAFKA_METERS =
      Set.of(
          "kafka.consumer.fetch.manager.records.lag.max",
          "kafka.stream.alive.stream.threads",
          "kafka.stream.failed.stream.threads",
          "kafka.stream.thread.commit.latency.avg",
          "kafka.stream.thread.process.total");

  private final Cluster cluster;
  private final PatientRegistry registry;
  private final EventSerde serde;
  private final KafkaStreams streams;
  private final KafkaStreamsMetrics kafkaMeters;
  private final MeterRegistry meterRegistry;
  private volatile @Nullable Throwable failure;

  public StreamService(
      Cluster cluster, Policy policy, Path stateDirectory, MeterRegistry meterRegistry) {
    this.cluster = cluster;
    this.meterRegistry = meterRegistry;
    meterRegistry
        .config()
        .meterFilter(
            MeterFilter.deny(
                id -> id.getName().startsWith("kafka.") && !KAFKA_METERS.contains(id.getName())));
    Meters meters = new Meters(meterRegistry);
    registry = new PatientRegistry(cluster.registry(), meters);
    serde = new ConfluentFraming(registry);
    streams =
        new KafkaStreams(
            AssignmentTopology.build(new Wiring(cluster.names(), serde, policy, meters)),
            StreamSettings.of(cluster, stateDirectory));
    streams.setUncaughtExceptionHandler(
        e -> {
          failure = e;
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    kafkaMeters = new KafkaStreamsMetrics(streams);
  }

  /** Creates missing topics with this many partitions, registers their schemas, and starts. */
  public void start(int partitions) {
    cluster.createTopics(partitions);
    for (Topic topic : Topic.values()) {
      Class<? extends SpecificRecord> type = topic.type();
      if (type != null) {
        serde.announce(cluster.names().of(topic), type);
      }
    }
    streams.start();
    kafkaMeters.bindTo(meterRegistry);
  }

  public boolean isLive() {
    return failure == null && streams.state() != KafkaStreams.State.ERROR;
  }

  public boolean isReady() {
    return isLive() && streams.state() == KafkaStreams.State.RUNNING && !registry.isDown();
  }

  /** Throws what stopped the application, if anything has. */
  public void checkLive() {
    if (!isLive()) {
      throw new KafkaException("the stream stopped", failure);
    }
  }

  @Override
  public void close() {
    registry.stop();
    kafkaMeters.close();
    streams.close(CLOSE_TIMEOUT);
  }
}
