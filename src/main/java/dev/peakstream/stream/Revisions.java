package dev.peakstream.stream;

import dev.peakstream.assign.Assigner;
import dev.peakstream.assign.MatchedTask;
import dev.peakstream.assign.Revision;
import dev.peakstream.assign.SampleSetDecision;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.wire.ResultEvents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides sample sets beside the stream's thread. A large set takes minutes, which no transaction
 * may, and which must not hold up the others. Nothing here is state: after a crash the work is done
 * again.
 */
final class Revisions {
  private static final Logger LOG = LoggerFactory.getLogger(Revisions.class);

  /** The stream waits this long for a new decision, which is enough for most. */
  private static final long PATIENCE_MS = 2_000;

  /** One lane's part of a revision. The tasks are decoded when it is their turn. */
  record Order(Lane lane, Pin pin, Assigner assigner, Supplier<List<MatchedTask>> tasks) {}

  private record Work(FutureTask<List<Outgoing>> result, AtomicBoolean outdated) {}

  private final Wiring wiring;
  private final Map<SampleSetKey, Work> running = new HashMap<>();

  Revisions(Wiring wiring) {
    this.wiring = wiring;
  }

  /** The set has changed, so what is being decided of it will not be sent. */
  void outdate(SampleSetKey key) {
    Work work = running.get(key);
    if (work != null) {
      work.outdated.set(true);
    }
  }

  /** Returns a revision's records, or null if they must be asked for again later. */
  @Nullable List<Outgoing> poll(SampleSetKey key, int number, Supplier<List<Order>> orders) {
    Work work = running.get(key);
    long patience = 0;
    if (work == null || (work.outdated.get() && work.result.isDone())) {
      List<Order> now = orders.get();
      work = new Work(new FutureTask<>(() -> decide(key, number, now)), new AtomicBoolean());
      running.put(key, work);
      Thread thread = new Thread(work.result, "peakstream-decide");
      thread.setDaemon(true);
      thread.start();
      patience = PATIENCE_MS;
    }
    try {
      List<Outgoing> records = work.result.get(patience, TimeUnit.MILLISECONDS);
      running.remove(key);
      return work.outdated.get() ? null : records;
    } catch (TimeoutException notYet) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      throw new IllegalStateException(key + " could not be decided", e.getCause());
    }
  }

  private List<Outgoing> decide(SampleSetKey key, int number, List<Order> orders) {
    List<Outgoing> records = new ArrayList<>();
    for (Order order : orders) {
      try {
        Supplier<SampleSetDecision> work = () -> order.assigner.decide(order.tasks.get());
        SampleSetDecision decision =
            order.lane == Lane.LIVE ? wiring.meters().decide(key.libraryId(), work) : work.get();
        Revision revision = new Revision(key, order.pin.bundleId(), number, decision);
        Stream<Outgoing> compounds =
            decision.compounds().stream()
                .map(
                    compound ->
                        Outgoing.of(
                            wiring,
                            order.lane.decisions,
                            ResultEvents.decision(revision, compound)));
        records.addAll(
            Stream.concat(
                    compounds,
                    Stream.of(
                        Outgoing.of(wiring, order.lane.summaries, ResultEvents.summary(revision))))
                .toList());
      } catch (RuntimeException e) {
        if (order.lane == Lane.LIVE) {
          throw e;
        }
        LOG.warn(
            "Shadow bundle {} could not decide {}: {}", order.pin.bundleId(), key, e.toString());
      }
    }
    return records;
  }
}
