package dev.peakstream.cli;

import dev.peakstream.wire.ConfluentFraming;
import dev.peakstream.wire.RegistryClient;
import dev.peakstream.wire.SchemaRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/**
 * Behaves as Confluent's classes do: set up by configure, giving generic records, wrapping every
 * fault.
 */
public final class StandInSerde implements Serializer<Object>, Deserializer<Object> {
  private SchemaRegistry registry;

  @Override
  public void configure(Map<String, ?> settings, boolean isKey) {
    registry =
        new RegistryClient(URI.create((String) settings.get("schema.registry.url")), null, null);
  }

  @Override
  public byte[] serialize(String topic, Object event) {
    return new ConfluentFraming(registry).serialize(topic, (SpecificRecord) event);
  }

  @Override
  public Object deserialize(String topic, byte[] value) {
    try {
      Schema schema = new Schema.Parser().parse(registry.schema(ByteBuffer.wrap(value).getInt(1)));
      return new GenericDatumReader<>(schema)
          .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
    } catch (IOException | RuntimeException e) {
      throw new SerializationException("cannot deserialize", e);
    }
  }

  @Override
  public void close() {}
}
