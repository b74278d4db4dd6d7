package dev.peakstream.assign;

/** A compound's peak in one task. An unknown intensity is NaN. */
public record Assignment(
    String taskId,
    String peakId,
    double apexRt,
    double expectedRt,
    double window,
    double intensity,
    double probability) {

  Assignment withProbability(double other) {
    return new Assignment(taskId, peakId, apexRt, expectedRt, window, intensity, other);
  }
}
