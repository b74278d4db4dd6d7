package dev.peakstream.stream;

import dev.peakstream.wire.SchemaRegistry;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits out a registry's outage, so that the event at hand is neither lost nor called bad. */
final class PatientRegistry implements SchemaRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(PatientRegistry.class);
  private static final long FIRST_PAUSE_MS = 100;
  private static final long LONGEST_PAUSE_MS = 10_000;

  private final SchemaRegistry registry;
  private final Meters meters;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile boolean down;

  PatientRegistry(SchemaRegistry registry, Meters meters) {
    this.registry = registry;
    this.meters = meters;
  }

  @Override
  public int register(String subject, String schema) {
    return retry(() -> registry.register(subject, schema));
  }

  @Override
  public String schema(int id) {
    return retry(() -> registry.schema(id));
  }

  boolean isDown() {
    return down;
  }

  /** Makes waiting calls fail, which aborts their transactions. */
  void stop() {
    stopped.countDown();
  }

  private <T> T retry(Supplier<T> call) {
    try {
      for (long pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
        try {
          return call.get();
        } catch (UnavailableException e) {
          down = true;
          meters.registryRetry();
          LOG.warn("Trying again, since {}", e.getMessage());
          if (stopped.await(pause, TimeUnit.MILLISECONDS)) {
            throw e;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for the schema registry", e);
    } finally {
      down = false;
    }
  }
}
