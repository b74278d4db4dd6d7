package dev.peakstream.simulate;

import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.lab.Truth;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All the tables of a simulated lab.
 *
 * @param later rows of sample sets that the history lacks, to test an RT model on
 */
public record SimulatedLab(
    Library library, History history, History later, List<Task> tasks, Truth truth) {

  public SortedMap<SampleSetKey, List<Task>> sampleSets() {
    return tasks.stream()
        .collect(Collectors.groupingBy(Task::key, TreeMap::new, Collectors.toList()));
  }
}
