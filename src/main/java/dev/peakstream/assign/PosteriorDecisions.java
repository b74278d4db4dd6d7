package dev.peakstream.assign;

import static java.util.Objects.requireNonNull;

import dev.peakstream.assign.posterior.Contender;
import dev.peakstream.assign.posterior.Expectation;
import dev.peakstream.assign.posterior.Posterior;
import dev.peakstream.assign.posterior.Sightings;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Role;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.Presence;
import dev.peakstream.rt.Standards;
import dev.peakstream.rt.TaskPredictor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Hands a sample set's evidence to the posterior method, and turns its probabilities into
 * decisions.
 */
final class PosteriorDecisions {
  private final SampleSet set;
  private final Presence presence;
  private final Settings settings;

  /** The tasks that are not blanks, or all if every one is. */
  private final BitSet samples = new BitSet();

  private final double gradient;
  private final Map<String, Contender> contenders = new LinkedHashMap<>();

  PosteriorDecisions(SampleSet set, Library library, Presence presence, Settings settings) {
    this.set = set;
    this.presence = presence;
    this.settings = settings;
    IntStream.range(0, set.tasks().size())
        .filter(t -> !set.tasks().get(t).isBlank())
        .forEach(samples::set);
    if (samples.isEmpty()) {
      samples.set(0, set.tasks().size());
    }
    Function<TaskPredictor, DoubleStream> rts =
        task ->
            library.compounds().stream()
                .map(c -> task.predict(c.id()))
                .filter(Objects::nonNull)
                .mapToDouble(Prediction::expectedRt);
    gradient =
        Standards.gradientOf(
            samples.stream()
                .mapToObj(set.predictors()::get)
                .filter(task -> rts.apply(task).findAny().isPresent())
                .limit(1)
                .flatMapToDouble(rts));
  }

  /** Unnamed compounds compete for peaks even when they are not called. */
  void add(Evidence evidence) {
    Compound compound = evidence.compound();
    List<Prediction> predictions =
        samples.stream().mapToObj(evidence.predictions()::get).flatMap(Optional::stream).toList();
    if (compound.role() != Role.STANDARD && !predictions.isEmpty()) {
      Expectation expected =
          Expectation.of(compound, presence.of(compound.id()), predictions, gradient);
      Map<Boolean, List<Candidate>> inSamples =
          evidence.byTask().stream()
              .flatMap(List::stream)
              .filter(c -> Math.abs(c.delta()) <= expected.reach())
              .collect(Collectors.groupingBy(c -> samples.get(c.taskIndex())));
      contenders.put(
          compound.id(),
          new Contender(
              expected,
              sightings(inSamples.getOrDefault(true, List.of()), expected),
              sightings(inSamples.getOrDefault(false, List.of()), expected)));
    }
  }

  private Sightings sightings(List<Candidate> candidates, Expectation expected) {
    Sightings seen = Sightings.allocate(candidates.size());
    double mz = expected.compound().mz();
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      Peaks peaks = candidate.task().peaks();
      // A peak that names its compound may be another ion of it, whose mass says nothing.
      float massError =
          (float) ((peaks.mz(candidate.peak()) - mz) / settings.massTolerance().around(mz));
      double intensity = peaks.intensity(candidate.peak());
      seen.task()[i] = candidate.taskIndex();
      seen.peak()[i] = candidate.peak();
      seen.offset()[i] = -candidate.delta();
      seen.own()[i] = expected.scatterUnder(candidate.prediction());
      seen.massError()[i] = Math.abs(massError) <= 1 ? massError : Float.NaN;
      seen.level()[i] = intensity > 0 ? (float) Math.log(intensity) : Float.NaN;
    }
    return seen;
  }

  /** Replaces the published decisions, and keeps their figures. */
  List<CompoundDecision> decide(List<CompoundDecision> published) {
    Iterator<List<Posterior.Choice>> choices =
        Posterior.choose(
                List.copyOf(contenders.values()),
                set.peakCounts(),
                samples.stream().toArray(),
                gradient)
            .iterator();
    List<CompoundDecision> decisions = new ArrayList<>();
    for (CompoundDecision compound : published) {
      List<Posterior.Choice> own =
          contenders.containsKey(compound.compId()) ? choices.next() : List.of();
      boolean judged =
          compound.reason() != Reason.NOT_CALLED
              && compound.reason() != Reason.NO_MODEL
              && compound.reason() != Reason.NO_CANDIDATES;
      decisions.add(judged ? decide(compound, own) : compound);
    }
    return decisions;
  }

  private CompoundDecision decide(CompoundDecision c, List<Posterior.Choice> choices) {
    List<Assignment> called =
        choices.stream()
            .filter(choice -> choice.probability() >= settings.threshold())
            .map(choice -> assignment(c.compId(), choice))
            .toList();
    Reason reason =
        !called.isEmpty()
            ? null
            : c.reason() == Reason.OUTSIDE_WINDOW ? Reason.OUTSIDE_WINDOW : Reason.UNLIKELY;
    double probability =
        choices.stream().mapToDouble(Posterior.Choice::probability).max().orElse(0);
    return new CompoundDecision(
        c.compId(),
        c.name(),
        reason,
        called.size(),
        c.correction(),
        c.score(),
        c.pCoherent(),
        probability,
        c.basis(),
        called);
  }

  private Assignment assignment(String compId, Posterior.Choice choice) {
    Prediction prediction = requireNonNull(set.predictors().get(choice.task()).predict(compId));
    return new Candidate(choice.task(), set.tasks().get(choice.task()), choice.peak(), prediction)
        .assigned(settings, choice.probability());
  }
}
