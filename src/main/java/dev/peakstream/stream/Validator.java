package dev.peakstream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.peakstream.avro.RoutedEvent;
import dev.peakstream.avro.TaskEvent;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Limits;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.wire.StoredFormat;
import dev.peakstream.wire.TaskEvents;
import java.nio.ByteBuffer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Keys each good record of the tasks topic by its sample set, and makes dead letters of the rest.
 */
final class Validator implements Processor<byte[], byte[], byte[], Outgoing> {
  private final Wiring wiring;
  private @Nullable ProcessorContext<byte[], Outgoing> context;

  Validator(Wiring wiring) {
    this.wiring = wiring;
  }

  @Override
  public void init(ProcessorContext<byte[], Outgoing> started) {
    context = started;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    ProcessorContext<byte[], Outgoing> out = requireNonNull(context);
    RecordMetadata origin = out.recordMetadata().orElseThrow();
    byte[] key = record.key();
    byte[] value = record.value();
    Refusal.Kind fault = Refusal.Kind.UNREADABLE;
    SampleSetKey sampleSet;
    try {

      Limits.check(
          "the record",
          "bytes",
          (value == null ? 0L : value.length) + (key == null ? 0 : key.length),
          TaskEvents.MAX_BYTES);
      TaskEvent event = wiring.serde().read(wiring.names().of(Topic.TASKS), value, TaskEvent.class);
      fault = Refusal.Kind.INVALID;
      sampleSet = TaskEvents.read(event).key();
    } catch (BadInputException e) {
      Refusal.of(fault, e).send(out, wiring, origin.partition(), origin.offset(), key, value);
      return;
    }
    RoutedEvent routed =
        new RoutedEvent(
            origin.partition(),
            origin.offset(),
            record.timestamp(),
            key == null ? null : ByteBuffer.wrap(key),
            ByteBuffer.wrap(requireNonNull(value)));
    out.forward(
        new Record<>(
            StoreKeys.of(sampleSet).getBytes(UTF_8),
            new Outgoing(null, StoredFormat.encode(routed)),
            record.timestamp()));
  }
}
