package dev.peakstream.wire;

import dev.peakstream.lab.BadInputException;
import java.nio.ByteBuffer;
import org.apache.avro.specific.SpecificRecord;

/**
 * The bytes of a record in a state store or an internal topic: a version, then Avro. A change to
 * one of these schemas needs a new version, and the old schema to read the old one with.
 */
public final class StoredFormat {
  private static final byte VERSION = 1;

  private StoredFormat() {}

  public static byte[] encode(SpecificRecord record) {
    return AvroBytes.encode(new byte[] {VERSION}, record);
  }

  public static <T extends SpecificRecord> T decode(byte[] bytes, Class<T> type) {
    if (bytes[0] != VERSION) {
      throw new IllegalStateException(
          "stored state has format version "
              + bytes[0]
              + ", which a later peakstream wrote; this one reads version "
              + VERSION);
    }
    try {
      return AvroBytes.decode(
          ByteBuffer.wrap(bytes, 1, bytes.length - 1), AvroBytes.schemaOf(type), type);
    } catch (BadInputException e) {
      // No event is to blame, so this must not end as a dead letter.
      throw new IllegalStateException("stored state is damaged: " + e.getMessage(), e);
    }
  }
}
