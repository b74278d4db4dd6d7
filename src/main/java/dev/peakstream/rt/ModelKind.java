package dev.peakstream.rt;

import java.util.Locale;

/** The ways to fit an RT model. */
public enum ModelKind {
  PARTIAL_POOLING,
  RIDGE;

  public static final ModelKind DEFAULT = PARTIAL_POOLING;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
