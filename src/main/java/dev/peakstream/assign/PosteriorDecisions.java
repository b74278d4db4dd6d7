package dev.peakstream.assign;

import dev.peakstream.assign.posterior.Contender;
import dev.peakstream.assign.posterior.Expectation;
import dev.peakstream.assign.posterior.Posterior;
import dev.peakstream.assign.posterior.Series;
import dev.peakstream.assign.posterior.Sightings;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Role;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.Standards;
import dev.peakstream.rt.TaskPredictor;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hands a sample set's evidence to the posterior method, and turns its probabilities into
 * decisions.
 */
final class PosteriorDecisions {
  private final SampleSet set;
  private final ToDoubleBiFunction<String, List<Task>> presence;
  private final Settings settings;

  /** The tasks that are not blanks, or all if every one is. */
  private final BitSet samples = new BitSet();

  private final double gradient;
  private final Map<String, Contender> contenders = new LinkedHashMap<>();

  private @Nullable Posterior posterior;

  /** {@code presence} gives a compound's prior chance of being in some tasks. */
  PosteriorDecisions(
      SampleSet set,
      Library library,
      ToDoubleBiFunction<String, List<Task>> presence,
      Settings settings) {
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
          Expectation.of(
              compound,
              presence.applyAsDouble(
                  compound.id(), samples.stream().mapToObj(set.tasks()::get).toList()),
              predictions,
              gradient);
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

  /** A compound's tracks, the most probable first. */
  List<Series> tracks(String compId) {
    Contender contender = contenders.get(compId);
    return contender == null ? List.of() : posterior().tracks(contender);
  }

  /** Replaces a published decision, and keeps its figures. */
  CompoundDecision decide(CompoundDecision published) {
    if (!published.wasJudged()) {
      return published;
    }
    Contender contender = contenders.get(published.compId());
    List<Posterior.Choice> choices = contender == null ? List.of() : posterior().choices(contender);
    return published.calling(
        choices.stream()
            .filter(choice -> choice.probability() >= settings.threshold())
            .map(
                choice ->
                    set.candidate(published.compId(), choice.task(), choice.peak())
                        .assigned(settings, choice.probability()))
            .toList(),
        published.reason() == Reason.OUTSIDE_WINDOW ? Reason.OUTSIDE_WINDOW : Reason.UNLIKELY,
        choices.stream().mapToDouble(Posterior.Choice::probability).max().orElse(0));
  }

  /** Weighs the compounds, which must all have been added. */
  private synchronized Posterior posterior() {
    if (posterior == null) {
      posterior =
          Posterior.of(
              List.copyOf(contenders.values()),
              set.peakCounts(),
              samples.stream().toArray(),
              gradient);
    }
    return posterior;
  }
}
