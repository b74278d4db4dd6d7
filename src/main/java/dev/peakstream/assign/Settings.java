package dev.peakstream.assign;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.MassTolerance;
import dev.peakstream.lab.Role;

/**
 * How a sample set is decided.
 *
 * @param multiplier the window, in units of the model's {@code window95}
 * @param threshold the least probability that is called
 */
public record Settings(
    Method method,
    double multiplier,
    Buffer buffer,
    Centring centring,
    double threshold,
    MassTolerance massTolerance,
    boolean callUnnamed) {
  public static final Settings DEFAULT =
      new Settings(
          Method.POSTERIOR, 4, Buffer.AUTO, Centring.MEDIAN, 0.5, new MassTolerance.Ppm(10), false);

  public Settings {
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

  public Settings withMethod(Method other) {
    return new Settings(other, multiplier, buffer, centring, threshold, massTolerance, callUnnamed);
  }

  public Settings withBuffer(Buffer other) {
    return new Settings(method, multiplier, other, centring, threshold, massTolerance, callUnnamed);
  }

  boolean calls(Compound compound) {
    return compound.role() == Role.TARGET || (compound.role() == Role.UNNAMED && callUnnamed);
  }
}
