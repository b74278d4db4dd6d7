package dev.peakstream.lab;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Summaries that a few wild values do not move. Arguments are left as they are. */
public final class Robust {
  /** Turns a median absolute deviation into a Gaussian's sd. */
  public static final double MAD_TO_SD = 1.4826;

  private Robust() {}

  /** NaN for no values. */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return middle(sorted, 0, sorted.length);
  }

  /** The median of the shortest interval that holds half of the values; of several, the lowest. */
  public static double medianOfDensestHalf(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int half = (sorted.length + 1) / 2;
    int best = 0;
    for (int start = 1; start + half <= sorted.length; start++) {
      if (sorted[start + half - 1] - sorted[start] < sorted[best + half - 1] - sorted[best]) {
        best = start;
      }
    }
    return middle(sorted, best, half);
  }

  /** The sd that the median size of deviations from zero implies. */
  public static double scale(double[] deviations) {
    return MAD_TO_SD * median(DoubleStream.of(deviations).map(Math::abs).toArray());
  }

  /** The same, of the deviations from the values' median. */
  public static double spread(double[] values) {
    double centre = median(values);
    return scale(DoubleStream.of(values).map(value -> value - centre).toArray());
  }

  private static double middle(double[] sorted, int start, int count) {
    return count == 0
        ? Double.NaN
        : (sorted[start + (count - 1) / 2] + sorted[start + count / 2]) / 2;
  }
}
