package dev.peakstream.lab;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

  /** The part that judges these sample sets. */
  @Internal
  public Truth about(Set<SampleSetKey> sets) {
    Set<String> ids = sets.stream().map(SampleSetKey::sampleSetId).collect(Collectors.toSet());
    Map<Pair, Set<String>> part = new HashMap<>(rightPeaks);
    part.keySet()
        .removeIf(
            pair ->
                pair.libraryId.isEmpty()
                    ? !ids.contains(pair.sampleSetId)
                    : !sets.contains(new SampleSetKey(pair.sampleSetId, pair.libraryId)));
    return new Truth(part);
  }

  /** The right peaks of a pair, or null if it is not judged. */
  public @Nullable Set<String> of(Pair pair) {
    return rightPeaks.getOrDefault(pair, rightPeaks.get(pair.inAnyLibrary()));
  }
}
