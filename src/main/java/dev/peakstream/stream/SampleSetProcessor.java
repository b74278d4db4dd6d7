package dev.peakstream.stream;

import static java.util.Objects.requireNonNull;

import dev.peakstream.avro.RoutedEvent;
import dev.peakstream.wire.StoredFormat;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Feeds a partition's {@link SampleSets} with events and with the wall clock. */
final class SampleSetProcessor implements Processor<byte[], byte[], byte[], Outgoing> {
  /**
   * Stream time stands still while input is idle, so only the wall clock can close the last set.
   */
  private static final Duration TICK = Duration.ofMillis(250);

  private final Wiring wiring;
  private final BundleCache bundles;
  private @Nullable SampleSets sets;

  SampleSetProcessor(Wiring wiring, BundleCache bundles) {
    this.wiring = wiring;
    this.bundles = bundles;
  }

  @Override
  public void init(ProcessorContext<byte[], Outgoing> context) {
    sets = new SampleSets(context, wiring, bundles);
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, sets::tick);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    requireNonNull(sets).accept(StoredFormat.decode(record.value(), RoutedEvent.class));
  }

  @Override
  public void close() {
    if (sets != null) {
      sets.close();
    }
  }
}
