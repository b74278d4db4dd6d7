package dev.peakstream.rt;

import java.util.Locale;

/** Where a prediction came from, from the closest evidence to the most distant. */
public enum Basis {
  SPECIES,
  CLUSTER,
  COMPOUND,
  LIBRARY,
  CHEMISTRY;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
