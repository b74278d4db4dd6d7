package dev.peakstream.irt;

import dev.peakstream.lab.BadInputException;

/**
 * A peptide-spectrum match.
 *
 * @param sequence in any spelling that {@link Peptide} reads
 * @param confidence higher is better; NaN if unknown
 * @param rt in any unit that its experiment shares; NaN if unknown
 * @param id its sender's name for it, or empty
 */
public record Match(String sequence, double confidence, double rt, String id) {
  /** Bounds RTs and iRTs, whatever their unit, so that no sum of squares overflows. */
  public static final double LARGEST = 1e9;

  public Match(String sequence, double confidence, double rt) {
    this(sequence, confidence, rt, "");
  }

  /** Throws {@link BadInputException} unless the value is an RT or NaN. */
  public static double checkRt(double rt) {
    if (rt < 0 || rt > LARGEST) {
      throw new BadInputException(rt + " is not a retention time; leave an unknown one empty");
    }
    return rt;
  }
}
