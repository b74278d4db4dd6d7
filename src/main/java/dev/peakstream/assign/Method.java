package dev.peakstream.assign;

import java.util.Locale;

/** The ways to decide a sample set. */
public enum Method {
  POSTERIOR,
  MIXTURE_MODEL,
  BASELINE,
  SOFTMAX;

  /** The least probability that it calls, unless told otherwise. */
  public double usualThreshold() {
    return this == SOFTMAX ? 0.7 : 0.5;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
