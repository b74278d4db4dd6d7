package dev.peakstream.wire;

import dev.peakstream.lab.BadInputException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** Confluent's wire format: a zero byte, the schema's id in four bytes, then Avro. */
public final class ConfluentFraming implements EventSerde {
  private static final int HEADER = 5;

  private final SchemaRegistry registry;
  private final Map<String, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

  public ConfluentFraming(SchemaRegistry registry) {
    this.registry = registry;
  }

  @Override
  public byte[] serialize(String topic, SpecificRecord event) {
    return AvroBytes.encode(
        ByteBuffer.allocate(HEADER).put((byte) 0).putInt(idOf(topic, event.getSchema())).array(),
        event);
  }

  @Override
  public <T extends SpecificRecord> T deserialize(String topic, byte[] value, Class<T> type) {
    ByteBuffer bytes = ByteBuffer.wrap(value);
    if (value.length < HEADER || bytes.get() != 0) {
      throw new BadInputException(
          "not Avro in Confluent's framing: a zero byte and a schema id must come first");
    }
    Schema writer = schemas.computeIfAbsent(bytes.getInt(), this::fetch);
    return AvroBytes.decode(bytes, writer, type);
  }

  @Override
  public void announce(String topic, Class<? extends SpecificRecord> type) {
    idOf(topic, AvroBytes.schemaOf(type));
  }

  private Schema fetch(int id) {
    String text = registry.schema(id);
    try {
      return new Schema.Parser().parse(text);
    } catch (RuntimeException e) {
      throw new BadInputException("schema " + id + " is not a self-contained Avro schema", e);
    }
  }

  private int idOf(String topic, Schema schema) {
    return ids.computeIfAbsent(
        topic + " " + schema.getFullName(),
        key -> registry.register(topic + "-value", portable(schema)));
  }

  /** Without the generator's hints for Java, so that it equals the schema in {@code schemas/}. */
  private static String portable(Schema schema) {
    return schema
        .toString()
        .replace(",\"avro.java.string\":\"String\"", "")
        .replace("{\"type\":\"string\"}", "\"string\"");
  }
}
