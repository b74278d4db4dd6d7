package dev.peakstream.assign;

import dev.peakstream.lab.IdOrder;
import dev.peakstream.lab.Library;
import dev.peakstream.rt.TaskPredictor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Tells of what in a sample set's tasks does not meet the bundle. */
final class InputWarnings {
  private static final int NAMED_TASKS = 3;

  private InputWarnings() {}

  static List<String> of(SampleSet set, Collection<MatchedTask> matched, Library library) {
    List<String> warnings = new ArrayList<>();
    byStandard(set, TaskPredictor::missingStandards)
        .forEach(
            (standard, tasks) ->
                warnings.add(
                    "Standard " + standard + " is missing from " + describe(tasks, set) + "."));
    byStandard(set, TaskPredictor::droppedStandards)
        .forEach(
            (standard, tasks) ->
                warnings.add(
                    "Standard "
                        + standard
                        + " disagrees with the others, and was dropped as mis-picked, in "
                        + describe(tasks, set)
                        + "."));
    long foreign = matched.stream().mapToLong(MatchedTask::foreignPeaks).sum();
    if (foreign > 0) {
      warnings.add("Peaks whose comp_id is not in the library were left out: " + foreign + ".");
    }
    if (matched.stream().allMatch(task -> task.candidates() == 0)) {
      boolean masses =
          library.compounds().stream().anyMatch(compound -> !Double.isNaN(compound.mz()));
      warnings.add(
          "No peak matches a library compound."
              + (masses ? "" : " The library has no m/z, so peaks need a comp_id."));
    }
    long unknown =
        set.predictors().stream()
            .filter(
                task -> library.compounds().stream().allMatch(c -> task.predict(c.id()) == null))
            .count();
    if (unknown > 0) {
      warnings.add(
          "The model predicts nothing for "
              + unknown
              + " of "
              + set.tasks().size()
              + " tasks. Check their species_cluster and standards.");
    }
    return warnings;
  }

  private static Map<String, List<String>> byStandard(
      SampleSet set, Function<TaskPredictor, List<String>> standards) {
    Map<String, List<String>> tasks = new TreeMap<>(IdOrder.NATURAL);
    for (int t = 0; t < set.tasks().size(); t++) {
      for (String standard : standards.apply(set.predictors().get(t))) {
        tasks.computeIfAbsent(standard, name -> new ArrayList<>()).add(set.tasks().get(t).taskId());
      }
    }
    return tasks;
  }

  private static String describe(List<String> tasks, SampleSet set) {
    if (tasks.size() == set.tasks().size()) {
      return "every task";
    }
    String named = String.join(", ", tasks.subList(0, Math.min(NAMED_TASKS, tasks.size())));
    return tasks.size()
        + " of "
        + set.tasks().size()
        + " tasks ("
        + named
        + (tasks.size() > NAMED_TASKS ? ", ...)" : ")");
  }
}
