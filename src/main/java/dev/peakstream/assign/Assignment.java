package dev.peakstream.assign;

import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;

/** A compound's peak in one task. An unknown intensity is NaN. */
public record Assignment(
    String taskId,
    String peakId,
    double apexRt,
    double expectedRt,
    double window,
    double intensity,
    double probability) {

  static Assignment of(Task task, int peak, double expectedRt, double window, double probability) {
    Peaks peaks = task.peaks();
    return new Assignment(
        task.taskId(),
        peaks.id(peak),
        peaks.apexRt(peak),
        expectedRt,
        window,
        peaks.intensity(peak),
        probability);
  }
}
