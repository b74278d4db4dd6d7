package dev.peakstream.evaluate;

import static java.util.Objects.requireNonNull;

import dev.peakstream.lab.History;
import dev.peakstream.lab.Internal;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.lab.Truth;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a truth into measured RTs, so that a model can be scored on it. */
@Internal
public final class RightPeaks {
  private RightPeaks() {}

  /** A row for each peak of the tasks that the truth calls right. */
  public static History asHistory(Collection<Task> tasks, Truth truth) {
    Map<List<String>, List<Truth.Pair>> byTask =
        truth.rightPeaks().keySet().stream()
            .sorted(Comparator.comparing(Truth.Pair::compId))
            .collect(Collectors.groupingBy(pair -> List.of(pair.sampleSetId(), pair.taskId())));
    History.Builder history =
        new History.Builder(
            tasks.stream()
                .flatMap(task -> task.conditions().covariates().keySet().stream())
                .distinct()
                .sorted()
                .toList());
    for (Task task : tasks) {
      SampleSetKey key = task.key();
      History.Source source =
          new History.Source(key.sampleSetId(), task.taskId(), "", task.conditions());
      Map<String, Double> rts = new HashMap<>();
      IntStream.range(0, task.peaks().size())
          .forEach(p -> rts.put(task.peaks().id(p), task.peaks().apexRt(p)));
      for (Truth.Pair pair :
          byTask.getOrDefault(List.of(key.sampleSetId(), task.taskId()), List.of())) {
        if (pair.libraryId().isEmpty() || pair.libraryId().equals(key.libraryId())) {
          requireNonNull(truth.rightPeaks().get(pair)).stream()
              .sorted()
              .map(rts::get)
              .filter(Objects::nonNull)
              .forEach(rt -> history.add(source, pair.compId(), rt));
        }
      }
    }
    return history.build();
  }
}
