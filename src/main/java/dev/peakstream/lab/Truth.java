package dev.peakstream.lab;

import java.util.Map;
import java.util.Set;

/**
 * The right answers for the pairs of task and compound that were judged.
 *
 * @param rightPeaks an empty set where no peak is right
 */
public record Truth(Map<Pair, Set<String>> rightPeaks) {
  /** A compound in a task. The library id is empty where the truth holds for any library. */
  public record Pair(String sampleSetId, String taskId, String compId, String libraryId) {
    public Pair inAnyLibrary() {
      return new Pair(sampleSetId, taskId, compId, "");
    }
  }
}
