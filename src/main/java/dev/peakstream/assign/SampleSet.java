package dev.peakstream.assign;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.IdOrder;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.Basis;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.TaskPredictor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tasks of a sample set, sorted by id, with their candidates indexed by compound. A candidate
 * takes eight bytes until its compound's turn comes.
 */
final class SampleSet {
  private final Library library;
  private final List<Task> tasks;
  private final int[] peakCounts;
  private final List<TaskPredictor> predictors;

  /** For each compound: task, peak, task, peak and so on. */
  private final int[][] pairs;

  SampleSet(Collection<MatchedTask> matched, Library library, RtModel model, MassMatcher matcher) {
    this.library = library;
    List<MatchedTask> sorted =
        matched.stream()
            .sorted(Comparator.comparing(one -> one.task().taskId(), IdOrder.NATURAL))
            .toList();
    tasks = sorted.stream().map(MatchedTask::task).toList();
    peakCounts = sorted.stream().mapToInt(MatchedTask::peaks).toArray();
    predictors = tasks.stream().map(task -> model.forTask(task.conditions())).toList();
    List<IntStream.Builder> found =
        Stream.generate(IntStream::builder).limit(library.size()).toList();
    for (int t = 0; t < tasks.size(); t++) {
      Peaks peaks = tasks.get(t).peaks();
      for (int p = 0; p < peaks.size(); p++) {
        int task = t;
        int peak = p;
        matcher.match(peaks, peak, compound -> found.get(compound).add(task).add(peak));
      }
    }
    pairs = found.stream().map(builder -> builder.build().toArray()).toArray(int[][]::new);
  }

  List<Task> tasks() {
    return tasks;
  }

  /** Before mass matching. */
  int[] peakCounts() {
    return peakCounts;
  }

  List<TaskPredictor> predictors() {
    return predictors;
  }

  /** The evidence on the compound at this index of the library. */
  Evidence evidence(int index) {
    Compound compound = library.compounds().get(index);
    Map<Basis, Integer> bases = new EnumMap<>(Basis.class);
    List<Optional<Prediction>> predictions = new ArrayList<>();
    List<List<Candidate>> byTask = new ArrayList<>();
    int[] own = pairs[index];
    int next = 0;
    for (int t = 0; t < tasks.size(); t++) {
      Prediction prediction = predictors.get(t).predict(compound.id());
      predictions.add(Optional.ofNullable(prediction));
      List<Candidate> candidates = new ArrayList<>();
      for (; next < own.length && own[next] == t; next += 2) {
        if (prediction != null) {
          candidates.add(new Candidate(t, tasks.get(t), own[next + 1], prediction));
        }
      }
      if (prediction != null) {
        bases.merge(prediction.basis(), 1, Integer::sum);
      }
      if (!candidates.isEmpty()) {
        candidates.sort(Candidate.EARLIER);
        byTask.add(candidates);
      }
    }
    Basis basis =
        bases.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(null);
    return new Evidence(compound, basis, predictions, byTask);
  }
}
