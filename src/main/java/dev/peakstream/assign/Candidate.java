package dev.peakstream.assign;

import dev.peakstream.lab.Task;
import dev.peakstream.rt.Prediction;
import java.util.Comparator;
import java.util.List;

/** A peak that may be a compound, with the compound's prediction in the peak's task. */
record Candidate(int taskIndex, Task task, int peak, Prediction prediction) {
  /** Distances closer than this tie. */
  private static final double TIE = 1e-9;

  /** Breaks ties, and makes results independent of the order of peaks. */
  static final Comparator<Candidate> EARLIER =
      Comparator.comparingDouble(Candidate::apexRt).thenComparing(Candidate::peakId);

  double apexRt() {
    return task.peaks().apexRt(peak);
  }

  String peakId() {
    return task.peaks().id(peak);
  }

  /** Δ = expected − apex. */
  double delta() {
    return prediction.expectedRt() - apexRt();
  }

  double window(Settings settings) {
    return settings.multiplier() * prediction.window95();
  }

  Assignment assigned(Settings settings, double probability) {
    return new Assignment(
        task.taskId(),
        peakId(),
        apexRt(),
        prediction.expectedRt(),
        window(settings),
        task.peaks().intensity(peak),
        probability);
  }

  /** The candidate whose Δ is nearest to a correction factor. */
  static Candidate nearest(List<Candidate> candidates, double correction) {
    double least =
        candidates.stream().mapToDouble(c -> Math.abs(c.delta() - correction)).min().orElseThrow();
    return candidates.stream()
        .filter(c -> Math.abs(c.delta() - correction) <= least + TIE)
        .min(EARLIER)
        .orElseThrow();
  }
}
