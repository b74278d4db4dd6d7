package dev.peakstream.stream;

import static java.util.Objects.requireNonNull;

import dev.peakstream.avro.ControlEvent;
import dev.peakstream.bundle.BundleFile;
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
  private final BundleCache bundles;
  private @Nullable Catalogue catalogue;

  ControlProcessor(Wiring wiring, BundleCache bundles) {
    this.wiring = wiring;
    this.bundles = bundles;
  }

  @Override
  public void init(ProcessorContext<Void, Void> context) {
    catalogue = Catalogue.inStore(context);
    wiring.meters().roles(catalogue.roles());
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    Catalogue known = requireNonNull(catalogue);
    try {
      BundleFile arrived =
          known.apply(
              wiring
                  .serde()
                  .read(wiring.names().of(Topic.CONTROL), record.value(), ControlEvent.class),
              record.timestamp());
      if (arrived != null) {
        bundles.put(arrived);
      }
      wiring.meters().controlRecord(true);
      wiring.meters().roles(known.roles());
    } catch (BadInputException e) {
      LOG.warn("Skipped a control record: {}", e.getMessage());
      wiring.meters().controlRecord(false);
    }
  }
}
