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

  static Outgoing of(Wiring wiring, Topic topic, SpecificRecord event) {
    return new Outgoing(topic, wiring.serde().serialize(wiring.names().of(topic), event));
  }

  /** Results bear the wall clock's time: retention follows it, and input may be years old. */
  void send(ProcessorContext<byte[], Outgoing> context, byte @Nullable [] key) {
    context.forward(new Record<>(key, this, context.currentSystemTimeMs()));
  }
}
