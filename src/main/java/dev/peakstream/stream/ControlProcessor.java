package dev.peakstream.stream;

import static java.util.Objects.requireNonNull;

import dev.peakstream.lab.BadInputException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the control topic to the global store. A bad record is counted and skipped. */
final class ControlProcessor implements Processor<byte[], byte[], Void, Void> {
  private static final Logger LOG = LoggerFactory.getLogger(ControlProcessor.class);

  private final Wiring wiring;
  private @Nullable Catalogue catalogue;

  ControlProcessor(Wiring wiring) {
    this.wiring = wiring;
  }

  @Override
  public void init(ProcessorContext<Void, Void> context) {
    catalogue = Catalogue.inStore(context);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    try {
      requireNonNull(catalogue).apply(record.value(), record.timestamp(), wiring.serde());
      wiring.meters().controlRecord(true);
    } catch (BadInputException e) {
      LOG.warn("Skipped a control record: {}", e.getMessage());
      wiring.meters().controlRecord(false);
    }
  }
}
