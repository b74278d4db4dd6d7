package dev.peakstream.irt;

import java.util.Locale;

/**
 * An experiment's line.
 *
 * @param points the positions of the matches that it was fitted on, or for a loaded line tried on
 * @param spread the sd of their residuals in iRT units; for a robust fit, from their median size
 */
public record Calibration(Line line, Kind kind, int[] points, double spread) {
  /** Where a line came from. */
  public enum Kind {
    LEAST_SQUARES,
    ROBUST,
    LOADED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
