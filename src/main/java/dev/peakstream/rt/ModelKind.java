package dev.peakstream.rt;

import java.util.Locale;

/** The ways to fit an RT model. */
public enum ModelKind {
  ANCHORED,
  PARTIAL_POOLING,
  RIDGE,
  LASSO;

  public static final ModelKind DEFAULT = ANCHORED;

  /** The lasso's window is six sds of its held-out errors, and makes no claim of coverage. */
  public boolean claimsCoverage() {
    return this != LASSO;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
