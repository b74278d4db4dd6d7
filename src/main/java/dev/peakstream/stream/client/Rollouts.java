package dev.peakstream.stream.client;

import static java.util.Objects.requireNonNull;

import dev.peakstream.avro.BundleActivated;
import dev.peakstream.avro.BundleChunk;
import dev.peakstream.avro.BundlePublished;
import dev.peakstream.avro.ControlEvent;
import dev.peakstream.avro.StoredRollout;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.stream.Catalogue;
import dev.peakstream.stream.Cluster;
import dev.peakstream.stream.Topic;
import dev.peakstream.wire.ConfluentFraming;
import dev.peakstream.wire.EventSerde;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads and writes the control topic. */
public final class Rollouts {
  /** Half of a broker's default record limit, for a control topic that others have created. */
  private static final int CHUNK_BYTES = 512 << 10;

  private final Cluster cluster;
  private final EventSerde serde;
  private final Catalogue catalogue = Catalogue.inMemory();
  private final Set<String> published = new LinkedHashSet<>();
  private final Map<TopicPartition, Long> positions = new HashMap<>();

  /** Reads the topic as it stands. */
  public Rollouts(Cluster cluster) {
    this.cluster = cluster;
    serde = new ConfluentFraming(cluster.registry());
    catchUp();
  }

  /** The events that deliver a bundle. */
  public static List<ControlEvent> upload(BundleFile file, int chunkBytes) {
    String uploadId = UUID.randomUUID().toString();
    byte[] bytes = file.bytes();
    List<ControlEvent> events = new ArrayList<>();
    for (int start = 0; start < bytes.length; start += chunkBytes) {
      events.add(
          new ControlEvent(
              new BundleChunk(
                  uploadId,
                  events.size(),
                  ByteBuffer.wrap(bytes, start, Math.min(chunkBytes, bytes.length - start)))));
    }
    events.add(new ControlEvent(new BundlePublished(file.id(), uploadId, events.size())));
    return events;
  }

  /** In the order of their publication. */
  public List<StoredRollout> list() {
    return published.stream().map(id -> requireNonNull(catalogue.rollout(id))).toList();
  }

  public @Nullable String active(String libraryId) {
    return catalogue.active(libraryId);
  }

  /** Does nothing for a bundle that is there already. */
  public void publish(BundleFile file) {
    if (!published.contains(file.id())) {
      send(upload(file, CHUNK_BYTES));
      if (!published.contains(file.id())) {
        throw new IllegalStateException(
            "bundle " + file.id() + " did not arrive whole on the control topic");
      }
    }
  }

  /** Takes a bundle's id, or enough of its start to tell it from the others. */
  public StoredRollout activate(String id) {
    List<StoredRollout> found =
        list().stream()
            .filter(rollout -> !id.isEmpty() && rollout.getBundleId().startsWith(id))
            .toList();
    if (found.size() != 1) {
      throw new BadInputException(
          (found.isEmpty() ? "no" : "more than one")
              + " published bundle has an id that starts with '"
              + id
              + "'; see 'model list'");
    }
    send(List.of(new ControlEvent(new BundleActivated(found.get(0).getBundleId()))));
    return found.get(0);
  }

  /** Each record has a key of its own, so that compaction removes none and keeps their order. */
  private void send(List<ControlEvent> events) {
    try (Sender sender = new Sender(cluster, Topic.CONTROL)) {
      events.forEach(
          event ->
              sender.send(
                  UUID.randomUUID().toString(),
                  serde.serialize(cluster.names().of(Topic.CONTROL), event)));
    }
    catchUp();
  }

  private void catchUp() {
    try (Scanner scanner = new Scanner(cluster)) {
      scanner.readAll(cluster.names().of(Topic.CONTROL), positions, this::apply);
    }
  }

  private void apply(ConsumerRecord<byte[], byte[]> record) {
    try {
      if (catalogue.apply(record.value(), record.timestamp(), serde).getEvent()
          instanceof BundlePublished bundle) {
        published.add(bundle.getBundleId());
      }
    } catch (BadInputException skipped) {
      // The service skips the record too, and counts it.
    }
  }
}
