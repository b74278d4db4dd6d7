package dev.peakstream.assign.posterior;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A compound's candidates in some tasks, by column, sorted by task and then by RT.
 *
 * @param offset apex − expected RT
 * @param own the stated scatter in the candidate's task
 * @param massError as a share of the tolerance, or NaN
 * @param level the logarithm of the intensity, or NaN
 */
public record Sightings(
    int[] task, int[] peak, double[] offset, double[] own, float[] massError, float[] level) {
  public static Sightings allocate(int size) {
    return new Sightings(
        new int[size],
        new int[size],
        new double[size],
        new double[size],
        new float[size],
        new float[size]);
  }

  int size() {
    return task.length;
  }

  /** The first index of a task's candidates, or of the next task's if it has none. */
  int start(int ofTask) {
    return Sorted.firstWhere(size(), i -> task[i] >= ofTask);
  }

  /** The index after the last candidate in the same task as this one. */
  int endOfTask(int index) {
    int end = index + 1;
    while (end < size() && task[end] == task[index]) {
      end++;
    }
    return end;
  }

  /**
   * For each candidate, 1 plus the odds of all in its task: a track has one peak there, or none.
   */
  double[] taskTotals(double[] odds) {
    double[] totals = new double[size()];
    for (int from = 0, to; from < size(); from = to) {
      to = endOfTask(from);
      double total = 1;
      for (int i = from; i < to; i++) {
        total += odds[i];
      }
      Arrays.fill(totals, from, to, total);
    }
    return totals;
  }

  /** Turns odds into each candidate's probability of being the one of its task. */
  double[] shares(double[] odds) {
    double[] shares = taskTotals(odds);
    Arrays.setAll(shares, i -> odds[i] / shares[i]);
    return shares;
  }

  /** The log likelihood of a track with these odds, up to what its coverage alone decides. */
  double logEvidence(double[] odds) {
    double[] totals = taskTotals(odds);
    return IntStream.iterate(0, i -> i < size(), this::endOfTask)
        .mapToDouble(i -> Math.log(totals[i]))
        .sum();
  }
}
