package dev.peakstream.assign;

import static java.util.Objects.requireNonNull;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hands a sample set's evidence to the posterior method, and turns its probabilities into
 * decisions.
 */
final class PosteriorDecisions {
  /**
   * A compound's predictions in the tasks where it has a candidate, kept so that each is made once.
   */
  private record Windows(int[] task, double[] expectedRt, double[] window) {
    static Windows of(Evidence evidence, Settings settings) {
      int count = 0;
      for (int i = 0; i < evidence.size(); i = evidence.endOfTask(i)) {
        count++;
      }
      Windows all = new Windows(new int[count], new double[count], new double[count]);
      for (int i = 0, at = 0; at < count; i = evidence.endOfTask(i), at++) {
        all.task[at] = evidence.task(i);
        all.expectedRt[at] = evidence.prediction(i).expectedRt();
        all.window[at] = settings.window(evidence.prediction(i));
      }
      return all;
    }

    Assignment assign(Task owner, Posterior.Choice choice) {
      int at = Arrays.binarySearch(task, choice.task());
      return Assignment.of(owner, choice.peak(), expectedRt[at], window[at], choice.probability());
    }
  }

  private final SampleSet set;
  private final ToDoubleBiFunction<String, List<Task>> presence;
  private final Settings settings;

  /** The tasks that are not blanks, or all if every one is. */
  private final BitSet samples = new BitSet();

  private final List<Task> sampleTasks;
  private final double gradient;
  private final Map<String, Contender> contenders = new LinkedHashMap<>();

  private final Map<String, Windows> windows = new HashMap<>();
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
    sampleTasks = samples.stream().mapToObj(set.tasks()::get).toList();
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
    List<Prediction> predictions = new ArrayList<>(sampleTasks.size());
    for (int t = samples.nextSetBit(0); t >= 0; t = samples.nextSetBit(t + 1)) {
      Prediction prediction = evidence.predictionIn(t);
      if (prediction != null) {
        predictions.add(prediction);
      }
    }
    if (compound.role() != Role.STANDARD && !predictions.isEmpty()) {
      Expectation expected =
          Expectation.of(
              compound, presence.applyAsDouble(compound.id(), sampleTasks), predictions, gradient);
      Evidence inReach = evidence.where(i -> Math.abs(evidence.delta(i)) <= expected.reach());
      contenders.put(
          compound.id(),
          new Contender(
              expected,
              sightings(inReach.where(i -> samples.get(inReach.task(i))), expected),
              sightings(inReach.where(i -> !samples.get(inReach.task(i))), expected)));
      windows.put(compound.id(), Windows.of(inReach, settings));
    }
  }

  private Sightings sightings(Evidence candidates, Expectation expected) {
    Sightings seen = Sightings.allocate(candidates.size());
    double mz = expected.compound().mz();
    for (int i = 0; i < candidates.size(); i++) {
      Peaks peaks = set.tasks().get(candidates.task(i)).peaks();
      int peak = candidates.peak(i);
      // A peak that names its compound may be another ion of it, whose mass says nothing.
      float massError = (float) ((peaks.mz(peak) - mz) / settings.massTolerance().around(mz));
      double intensity = peaks.intensity(peak);
      seen.task()[i] = candidates.task(i);
      seen.peak()[i] = peak;
      seen.offset()[i] = -candidates.delta(i);
      seen.own()[i] = expected.scatterUnder(candidates.prediction(i));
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
    Windows own = windows.get(published.compId());
    List<Assignment> called = new ArrayList<>(choices.size());
    double greatest = 0;
    for (Posterior.Choice choice : choices) {
      greatest = Math.max(greatest, choice.probability());
      if (choice.probability() >= settings.threshold()) {
        called.add(requireNonNull(own).assign(set.tasks().get(choice.task()), choice));
      }
    }
    return published.calling(
        called,
        published.reason() == Reason.OUTSIDE_WINDOW ? Reason.OUTSIDE_WINDOW : Reason.UNLIKELY,
        greatest);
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
