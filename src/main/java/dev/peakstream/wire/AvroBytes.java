package dev.peakstream.wire;

import static java.util.Objects.requireNonNullElse;

import dev.peakstream.avro.TaskEvent;
import dev.peakstream.lab.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/** Avro's binary encoding of the generated classes. */
public final class AvroBytes {
  private static final SpecificData MODEL = new SpecificData(AvroBytes.class.getClassLoader());

  static {
    // The generated classes then write themselves, several times as fast as reflection.
    MODEL.setCustomCoders(true);
    // Avro constructs only the classes that it has been told to trust.
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals(TaskEvent.class.getPackageName())));
  }

  private AvroBytes() {}

  public static Schema schemaOf(Class<? extends SpecificRecord> type) {
    return MODEL.getSchema(type);
  }

  /** The prefix, then the record. */
  public static byte[] encode(byte[] prefix, GenericContainer record) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(prefix);
    try {
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
      new SpecificDatumWriter<GenericContainer>(record.getSchema(), MODEL).write(record, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Throws {@link BadInputException} unless the remaining bytes are exactly one such record. */
  public static <T extends SpecificRecord> T decode(
      ByteBuffer bytes, Schema writer, Class<T> type) {
    try {
      BinaryDecoder decoder =
          DecoderFactory.get()
              .binaryDecoder(
                  bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining(), null);
      T record = new SpecificDatumReader<T>(writer, schemaOf(type), MODEL).read(null, decoder);
      if (!decoder.isEnd()) {
        throw new IOException("bytes are left over");
      }
      return type.cast(record);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // Avro reports damaged data with many unrelated exceptions.
      String cause =
          e instanceof EOFException
              ? "it ends too early"
              : requireNonNullElse(e.getMessage(), "it is damaged");
      throw new BadInputException(
          "not a "
              + type.getSimpleName()
              + ": "
              + cause.substring(0, Math.min(cause.length(), 300)),
          e);
    }
  }

  /** A copy of a buffer's remaining bytes. */
  public static byte[] array(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
