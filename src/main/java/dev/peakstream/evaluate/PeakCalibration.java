package dev.peakstream.evaluate;

import dev.peakstream.lab.Internal;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How well peaks' whole distributions are calibrated, in ten bins of probability. The null has what
 * the judged compounds leave.
 *
 * @param top1Ece the expected calibration error of each peak's most probable answer
 * @param mce the greatest error of its bins
 * @param oneVsRestEce the mean of each compound's own error, and the null's
 * @param brier the mean squared error over pairs of peak and compound; a right compound that was no
 *     candidate has probability 0
 */
@Internal
public record PeakCalibration(double top1Ece, double mce, double oneVsRestEce, double brier) {
  private static final class Bins {
    private final double[] excess = new double[10];
    private final int[] counts = new int[excess.length];

    void add(double probability, boolean right) {
      int bin = Math.min((int) (probability * excess.length), excess.length - 1);
      excess[bin] += probability - (right ? 1 : 0);
      counts[bin]++;
    }

    double expectedError() {
      return DoubleStream.of(excess).map(Math::abs).sum() / IntStream.of(counts).sum();
    }

    double greatestError() {
      return IntStream.range(0, counts.length)
          .filter(bin -> counts[bin] > 0)
          .mapToDouble(bin -> Math.abs(excess[bin]) / counts[bin])
          .max()
          .orElse(Double.NaN);
    }
  }

  static PeakCalibration of(List<PeakSets.Peak> peaks) {
    Bins top = new Bins();
    Map<String, Bins> byClass = new HashMap<>();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (PeakSets.Peak peak : peaks) {
      peak.right().stream()
          .filter(compound -> !peak.chances().containsKey(compound))
          .forEach(missed -> squares.accept(1));
      if (peak.chances().isEmpty()) {
        continue;
      }
      double best =
          Math.max(1 - peak.chances().values().stream().mapToDouble(Double::doubleValue).sum(), 0);
      boolean bestIsRight = peak.chances().keySet().stream().noneMatch(peak.right()::contains);
      byClass.computeIfAbsent("", added -> new Bins()).add(best, bestIsRight);
      for (Map.Entry<PeakSets.InSet, Double> chance : peak.chances().entrySet()) {
        double p = chance.getValue();
        boolean right = peak.right().contains(chance.getKey());
        byClass.computeIfAbsent(chance.getKey().compId(), added -> new Bins()).add(p, right);
        squares.accept(Math.pow(p - (right ? 1 : 0), 2));
        if (p > best) {
          best = p;
          bestIsRight = right;
        }
      }
      top.add(best, bestIsRight);
    }
    return new PeakCalibration(
        top.expectedError(),
        top.greatestError(),
        byClass.values().stream().mapToDouble(Bins::expectedError).average().orElse(Double.NaN),
        squares.getSum() / squares.getCount());
  }
}
