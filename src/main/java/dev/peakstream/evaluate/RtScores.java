package dev.peakstream.evaluate;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How well a model predicts some rows. The errors are in minutes, over the rows that it scored, and
 * NaN if it scored none.
 *
 * @param width95 the mean full width of the windows
 * @param scored the share of the rows that have a prediction
 */
public record RtScores(
    int rows, double rmse, double mae, double cov95, double width95, double scored) {

  /** {@code errors} is NaN for a row without a prediction. */
  static RtScores of(int[] rows, double[] errors, double[] windows, boolean claimsCoverage) {
    int[] scored = IntStream.of(rows).filter(row -> !Double.isNaN(errors[row])).toArray();
    return new RtScores(
        rows.length,
        Math.sqrt(mean(scored, row -> errors[row] * errors[row])),
        mean(scored, row -> Math.abs(errors[row])),
        claimsCoverage
            ? mean(scored, row -> Math.abs(errors[row]) <= windows[row] ? 1 : 0)
            : Double.NaN,
        mean(scored, row -> 2 * windows[row]),
        (double) scored.length / rows.length);
  }

  /** The scores of several parts' rows together. */
  static RtScores pooled(List<RtScores> parts) {
    int rows = parts.stream().mapToInt(RtScores::rows).sum();
    double scored = total(parts, part -> 1);
    return new RtScores(
        rows,
        Math.sqrt(total(parts, part -> part.rmse * part.rmse) / scored),
        total(parts, RtScores::mae) / scored,
        total(parts, RtScores::cov95) / scored,
        total(parts, RtScores::width95) / scored,
        scored / rows);
  }

  /** The sum over the scored rows of what is given as each part's mean. */
  private static double total(List<RtScores> parts, ToDoubleFunction<RtScores> mean) {
    return parts.stream()
        .filter(part -> part.scored > 0)
        .mapToDouble(part -> Math.round(part.rows * part.scored) * mean.applyAsDouble(part))
        .sum();
  }

  private static double mean(int[] rows, IntToDoubleFunction value) {
    return IntStream.of(rows).mapToDouble(value).average().orElse(Double.NaN);
  }
}
