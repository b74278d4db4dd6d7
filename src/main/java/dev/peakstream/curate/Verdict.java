package dev.peakstream.curate;

import java.util.Locale;

/** What a curator says. */
public enum Verdict {
  /** The peaks that were shown as chosen are right. */
  ACCEPT,
  /** Other peaks are right. */
  PICK,
  ABSENT,
  /** Withdraws an answer. */
  UNDO;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
