package dev.peakstream.rt;

/**
 * Where a compound should elute in one task, in minutes.
 *
 * @param window95 a half-width
 * @param own the sd of one task about its sample set's offset
 * @param shared the sd of that offset
 */
public record Prediction(
    double expectedRt, double sd, double window95, double own, double shared, Basis basis) {
  /** The half-width of a Gaussian's central 95%, in sds. */
  public static final double Z95 = 1.959964;
}
