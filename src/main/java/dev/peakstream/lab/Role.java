package dev.peakstream.lab;

import java.util.Locale;

/** Why a compound is in the library. */
public enum Role {
  TARGET,
  /** Spiked into every sample, and never called. */
  STANDARD,
  /** Seen often but not identified, and called only on request. */
  UNNAMED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
