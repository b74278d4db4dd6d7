package dev.peakstream.assign;

import dev.peakstream.rt.Basis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The decision on one compound in one sample set. A figure that does not exist is NaN.
 *
 * @param reason null when the compound is assigned
 * @param tasks in how many tasks the method chose a peak, before it judged the compound as a whole
 * @param assignments empty when the compound is ignored
 */
public record CompoundDecision(
    String compId,
    String name,
    @Nullable Reason reason,
    int tasks,
    double correction,
    double score,
    double pCoherent,
    double probability,
    @Nullable Basis basis,
    List<Assignment> assignments) {

  public boolean isAssigned() {
    return reason == null;
  }

  /** {@code ASSIGNED} or {@code IGNORE}. */
  public String decision() {
    return isAssigned() ? "ASSIGNED" : "IGNORE";
  }
}
