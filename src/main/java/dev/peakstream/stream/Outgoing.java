package dev.peakstream.stream;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A serialized value on its way out of a processor.
 *
 * @param topic null for the repartition topic
 */
record Outgoing(@Nullable Topic topic, byte[] value) {

  /** Results bear the wall clock's time: retention follows it, and input may be years old. */
  static void send(
      ProcessorContext<byte[], Outgoing> context,
      Wiring wiring,
      Topic topic,
      byte @Nullable [] key,
      SpecificRecord event) {
    byte[] value = wiring.serde().serialize(wiring.names().of(topic), event);
    context.forward(new Record<>(key, new Outgoing(topic, value), context.currentSystemTimeMs()));
  }
}
