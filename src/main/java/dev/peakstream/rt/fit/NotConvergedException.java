package dev.peakstream.rt.fit;

/** A sampler's chains did not pass their gates, so there is no model. */
public final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotConvergedException(String message) {
    super(message);
  }
}
