package dev.peakstream.stream;

import static java.util.Objects.requireNonNull;

import dev.peakstream.assign.CompoundDecision;
import dev.peakstream.assign.SampleSetDecision;
import dev.peakstream.lab.SampleSetKey;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The application's own meters. They count work done, so work redone after a crash counts twice.
 */
public final class Meters {
  private final MeterRegistry registry;
  private final Set<Set<SampleSetKey>> agendas = Collections.newSetFromMap(new IdentityHashMap<>());

  public Meters(MeterRegistry registry) {
    this.registry = registry;
    Gauge.builder("peakstream.sample.sets.open", this::open)
        .description("Sample sets with tasks that no revision covers yet")
        .register(registry);
    for (Refusal.Kind kind : Refusal.Kind.values()) {
      count("dead.letters", 0, "kind", kind.name());
    }
    count("control.records", 0, "outcome", "rejected");
  }

  private synchronized int open() {
    return agendas.stream().mapToInt(Set::size).sum();
  }

  synchronized void watch(Set<SampleSetKey> agenda) {
    agendas.add(agenda);
  }

  synchronized void forget(Set<SampleSetKey> agenda) {
    agendas.remove(agenda);
  }

  void task(String outcome) {
    count("tasks", 1, "outcome", outcome);
  }

  void deadLetter(Refusal.Kind kind) {
    count("dead.letters", 1, "kind", kind.name());
  }

  void controlRecord(boolean applied) {
    count("control.records", 1, "outcome", applied ? "applied" : "rejected");
  }

  void registryRetry() {
    count("registry.retries", 1);
  }

  SampleSetDecision decide(Supplier<SampleSetDecision> work) {
    SampleSetDecision decision =
        requireNonNull(registry.timer("peakstream.revisions").record(work));
    for (CompoundDecision compound : decision.compounds()) {
      count(
          "decisions",
          1,
          "decision",
          compound.decision(),
          "reason",
          Objects.toString(compound.reason(), ""));
    }
    return decision;
  }

  private void count(String name, int amount, String... tags) {
    registry.counter("peakstream." + name, tags).increment(amount);
  }
}
