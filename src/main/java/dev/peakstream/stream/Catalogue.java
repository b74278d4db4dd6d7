package dev.peakstream.stream;

import dev.peakstream.avro.BundleActivated;
import dev.peakstream.avro.BundleChunk;
import dev.peakstream.avro.BundlePublished;
import dev.peakstream.avro.ControlEvent;
import dev.peakstream.avro.StoredRollout;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Limits;
import dev.peakstream.wire.AvroBytes;
import dev.peakstream.wire.EventSerde;
import dev.peakstream.wire.StoredFormat;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The bundles that the control topic has delivered, and the active one of each library. All its
 * state is in its entries, since a warm restart replays nothing. The service and the commands both
 * apply records through it, and so agree on what was refused.
 */
public final class Catalogue {
  static final String STORE = "bundles";

  private final Function<String, byte @Nullable []> get;
  private final BiConsumer<String, byte[]> put;

  private Catalogue(Function<String, byte @Nullable []> get, BiConsumer<String, byte[]> put) {
    this.get = get;
    this.put = put;
  }

  static Catalogue inStore(ProcessingContext context) {
    KeyValueStore<String, byte[]> store = context.getStateStore(STORE);
    return new Catalogue(store::get, store::put);
  }

  public static Catalogue inMemory() {
    Map<String, byte[]> entries = new HashMap<>();
    return new Catalogue(entries::get, entries::put);
  }

  /** Applies a control record's value, or changes nothing and throws {@link BadInputException}. */
  public ControlEvent apply(byte @Nullable [] value, long timestamp, EventSerde serde) {
    if (value == null) {
      throw new BadInputException("the record has no value");
    }
    ControlEvent event = serde.deserialize(value, ControlEvent.class);
    if (event.getEvent() instanceof BundleChunk chunk) {
      String key = chunkKey(chunk.getUploadId(), chunk.getIndex());
      // The first copy stays, so that nothing can change a bundle once it has been checked.
      if (get.apply(key) == null) {
        put.accept(key, StoredFormat.encode(chunk));
      }
    } else if (event.getEvent() instanceof BundlePublished published) {
      publish(published, timestamp);
    } else if (event.getEvent() instanceof BundleActivated activated) {
      StoredRollout rollout = rollout(activated.getBundleId());
      if (rollout == null) {
        throw new BadInputException(
            "bundle " + activated.getBundleId() + " has not been published");
      }
      put.accept("active/" + rollout.getLibraryId(), StoredFormat.encode(rollout));
    }
    return event;
  }

  public @Nullable StoredRollout rollout(String bundleId) {
    return entry("bundle/" + bundleId, StoredRollout.class);
  }

  /** The id of the library's active bundle. */
  public @Nullable String active(String libraryId) {
    StoredRollout rollout = entry("active/" + libraryId, StoredRollout.class);
    return rollout == null ? null : rollout.getBundleId();
  }

  public @Nullable BundleFile load(String bundleId) {
    StoredRollout rollout = rollout(bundleId);
    return rollout == null ? null : assemble(rollout.getUploadId(), rollout.getChunks());
  }

  private void publish(BundlePublished published, long timestamp) {
    if (rollout(published.getBundleId()) != null) {
      return;
    }
    BundleFile file = assemble(published.getUploadId(), published.getChunks());
    if (!file.id().equals(published.getBundleId())) {
      throw new BadInputException(
          "the chunks make bundle " + file.id() + ", not " + published.getBundleId());
    }
    Library library = file.bundle().library();
    StoredRollout rollout =
        new StoredRollout(
            file.id(),
            library.id(),
            file.bundle().model().kind().toString(),
            library.size(),
            published.getUploadId(),
            published.getChunks(),
            timestamp);
    put.accept("bundle/" + file.id(), StoredFormat.encode(rollout));
  }

  private BundleFile assemble(String uploadId, int chunks) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int index = 0; index < chunks; index++) {
      BundleChunk chunk = entry(chunkKey(uploadId, index), BundleChunk.class);
      if (chunk == null) {
        throw new BadInputException("chunk " + index + " of upload " + uploadId + " is missing");
      }
      Limits.check(
          "the bundle",
          "bytes",
          (long) bytes.size() + chunk.getData().remaining(),
          BundleFile.MAX_BYTES);
      bytes.writeBytes(AvroBytes.array(chunk.getData()));
    }
    return BundleFile.parse(bytes.toByteArray());
  }

  private static String chunkKey(String uploadId, int index) {
    return "chunk/" + uploadId + "/" + index;
  }

  private <T extends SpecificRecord> @Nullable T entry(String key, Class<T> type) {
    byte[] bytes = get.apply(key);
    return bytes == null ? null : StoredFormat.decode(bytes, type);
  }
}
