package dev.peakstream.irt;

/** A regressor: iRT = slope × RT + intercept. */
public record Line(double slope, double intercept) {
  public double at(double rt) {
    return slope * rt + intercept;
  }
}
