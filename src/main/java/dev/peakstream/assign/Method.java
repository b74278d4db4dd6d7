package dev.peakstream.assign;

import java.util.Locale;

/** The ways to decide a sample set. */
public enum Method {
  POSTERIOR,
  MIXTURE_MODEL,
  BASELINE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
