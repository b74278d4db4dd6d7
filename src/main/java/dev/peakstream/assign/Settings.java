package dev.peakstream.assign;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Internal;
import dev.peakstream.lab.MassTolerance;
import dev.peakstream.lab.Role;
import dev.peakstream.rt.Prediction;
import java.util.stream.IntStream;

/**
 * How a sample set is decided.
 *
 * @param multiplier the window, in units of the model's {@code window95}
 * @param threshold the least probability that is called
 * @param compoundsPerPeak the most compounds that the softmax gives one peak to
 */
public record Settings(
    Method method,
    double multiplier,
    Buffer buffer,
    Centring centring,
    double threshold,
    MassTolerance massTolerance,
    boolean callUnnamed,
    int compoundsPerPeak) {
  private static final int COMPOUNDS_PER_PEAK = 2;

  public static final Settings DEFAULT =
      new Settings(
          Method.POSTERIOR, 4, Buffer.AUTO, Centring.MEDIAN, 0.5, new MassTolerance.Ppm(10), false);

  public Settings(
      Method method,
      double multiplier,
      Buffer buffer,
      Centring centring,
      double threshold,
      MassTolerance massTolerance,
      boolean callUnnamed) {
    this(
        method,
        multiplier,
        buffer,
        centring,
        threshold,
        massTolerance,
        callUnnamed,
        COMPOUNDS_PER_PEAK);
  }

  public Settings {
    if (compoundsPerPeak < 1) {
      throw new BadInputException(
          "the compounds per peak must be at least 1, not " + compoundsPerPeak);
    }
    if (!(multiplier > 0 && Double.isFinite(multiplier))) {
      throw new BadInputException("the multiplier must be above 0, not " + multiplier);
    }
    if (!(threshold >= 0 && threshold <= 1)) {
      throw new BadInputException("the threshold must be from 0 to 1, not " + threshold);
    }
    if (!(massTolerance.amount() > 0 && Double.isFinite(massTolerance.amount()))) {
      throw new BadInputException(
          "the mass tolerance must be above 0, not " + massTolerance.amount());
    }
  }

  /** A threshold that is the usual one of its method becomes that of the other. */
  public Settings withMethod(Method other) {
    return new Settings(
        other,
        multiplier,
        buffer,
        centring,
        threshold == method.usualThreshold() ? other.usualThreshold() : threshold,
        massTolerance,
        callUnnamed,
        compoundsPerPeak);
  }

  public Settings withBuffer(Buffer other) {
    return new Settings(
        method,
        multiplier,
        other,
        centring,
        threshold,
        massTolerance,
        callUnnamed,
        compoundsPerPeak);
  }

  boolean calls(Compound compound) {
    return compound.role() == Role.TARGET || (compound.role() == Role.UNNAMED && callUnnamed);
  }

  /**
   * Whether the softmax calls a compound of a peak's distribution, whose last entry is the null's.
   * Of equals, the first ranks higher.
   */
  @Internal
  public boolean callsOption(double[] distribution, int option) {
    double p = distribution[option];
    return p >= threshold
        && IntStream.range(0, distribution.length - 1)
                .filter(k -> distribution[k] > p || (distribution[k] == p && k < option))
                .count()
            < compoundsPerPeak;
  }

  /** The half-width within which a peak counts. */
  double window(Prediction prediction) {
    return multiplier * prediction.window95();
  }
}
