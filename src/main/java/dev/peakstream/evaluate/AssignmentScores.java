package dev.peakstream.evaluate;

import dev.peakstream.lab.Truth;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Calls against the truth, over the pairs that it judges. A wrong peak is one false positive and
 * one false negative. A ratio of nothing to nothing is NaN.
 *
 * @param ece the expected calibration error of the judged calls, in ten bins of probability
 * @param brier their mean squared error of probability
 * @param reliability those of the ten bins that hold calls
 */
public record AssignmentScores(
    int truePositives,
    int falsePositives,
    int falseNegatives,
    double ece,
    double brier,
    List<Bin> reliability) {
  private static final int BINS = 10;

  /**
   * Calls of about the same probability.
   *
   * @param stated their mean probability
   * @param right the share of them that are right
   */
  public record Bin(int calls, double stated, double right) {}

  public static AssignmentScores of(Collection<Call> calls, Truth truth) {
    Set<List<Object>> counted = new HashSet<>();
    int right = 0;
    int wrong = 0;
    int withProbability = 0;
    double squares = 0;
    int[] binned = new int[BINS];
    double[] stated = new double[BINS];
    double[] hits = new double[BINS];
    for (Call call : calls) {
      Truth.Pair pair =
          truth.rightPeaks().containsKey(call.pair()) ? call.pair() : call.pair().inAnyLibrary();
      Set<String> rightPeaks = truth.rightPeaks().get(pair);
      if (rightPeaks == null || !counted.add(List.of(pair, call.peakId()))) {
        continue;
      }
      int outcome = rightPeaks.contains(call.peakId()) ? 1 : 0;
      right += outcome;
      wrong += 1 - outcome;
      if (!Double.isNaN(call.probability())) {
        withProbability++;
        squares += Math.pow(call.probability() - outcome, 2);
        int bin = Math.min((int) (call.probability() * BINS), BINS - 1);
        binned[bin]++;
        stated[bin] += call.probability();
        hits[bin] += outcome;
      }
    }
    int wanted = truth.rightPeaks().values().stream().mapToInt(Set::size).sum();
    return new AssignmentScores(
        right,
        wrong,
        wanted - right,
        IntStream.range(0, BINS).mapToDouble(bin -> Math.abs(stated[bin] - hits[bin])).sum()
            / withProbability,
        squares / withProbability,
        IntStream.range(0, BINS)
            .filter(bin -> binned[bin] > 0)
            .mapToObj(
                bin -> new Bin(binned[bin], stated[bin] / binned[bin], hits[bin] / binned[bin]))
            .toList());
  }

  public double precision() {
    return (double) truePositives / (truePositives + falsePositives);
  }

  public double recall() {
    return (double) truePositives / (truePositives + falseNegatives);
  }

  public double threatScore() {
    return (double) truePositives / (truePositives + falsePositives + falseNegatives);
  }
}
