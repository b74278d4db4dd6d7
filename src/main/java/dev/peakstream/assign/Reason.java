package dev.peakstream.assign;

/** Why a compound is ignored. Where several hold, the first is given. */
public enum Reason {
  /** A standard, or an unnamed compound that was not asked for. */
  NOT_CALLED,
  /** The model predicts no RT for it. */
  NO_MODEL,
  /** No peak has its mass or its id. */
  NO_CANDIDATES,
  OUTSIDE_WINDOW,
  OUTSIDE_BUFFER,
  /** The mixture model puts its score among the incoherent ones. */
  INCOHERENT,
  /** No peak reaches the threshold of probability. */
  UNLIKELY
}
