package dev.peakstream.wire;

import dev.peakstream.lab.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a record in a state store or an internal topic: a version, then Avro. Each type
 * counts its own versions from 1. To change one's schema, give the new fields defaults and keep the
 * old schema as the resource {@code format-N/Type.avsc}, which makes today's version N + 1.
 */
public final class StoredFormat {
  /** A type's schemas, from version 1 to today's. */
  private static final ClassValue<List<Schema>> VERSIONS =
      new ClassValue<>() {
        @Override
        protected List<Schema> computeValue(Class<?> type) {
          List<Schema> schemas = new ArrayList<>();
          for (Schema old = earlier(type, 1);
              old != null;
              old = earlier(type, schemas.size() + 1)) {
            schemas.add(old);
          }
          schemas.add(AvroBytes.schemaOf(type.asSubclass(SpecificRecord.class)));
          return schemas;
        }
      };

  private StoredFormat() {}

  public static byte[] encode(SpecificRecord record) {
    return AvroBytes.encode(new byte[] {(byte) VERSIONS.get(record.getClass()).size()}, record);
  }

  public static <T extends SpecificRecord> T decode(byte[] bytes, Class<T> type) {
    List<Schema> schemas = VERSIONS.get(type);
    if (bytes[0] < 1 || bytes[0] > schemas.size()) {
      throw new IllegalStateException(
          "stored state has format version "
              + bytes[0]
              + ", which a later peakstream wrote; this one reads up to version "
              + schemas.size());
    }
    try {
      return AvroBytes.decode(
          ByteBuffer.wrap(bytes, 1, bytes.length - 1), schemas.get(bytes[0] - 1), type);
    } catch (BadInputException e) {
      // No event is to blame, so this must not end as a dead letter.
      throw new IllegalStateException("stored state is damaged: " + e.getMessage(), e);
    }
  }

  /** The schemas of a type, from version 1 to today's. */
  static List<Schema> versions(Class<? extends SpecificRecord> type) {
    return VERSIONS.get(type);
  }

  private static @Nullable Schema earlier(Class<?> type, int version) {
    try (InputStream in =
        StoredFormat.class.getResourceAsStream(
            "format-" + version + "/" + type.getSimpleName() + ".avsc")) {
      return in == null ? null : new Schema.Parser().parse(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
