package dev.peakstream.assign.posterior;

import dev.peakstream.rt.StudentT;
import dev.peakstream.rt.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A series of peaks at one offset, with at most one peak in each task. */
final class Track {
  /** The borders between classes of coverage. Class 0 is a lone peak, and the others follow. */
  private static final double[] COVERAGE_EDGES = {1 / 3.0, 2 / 3.0, 0.9};

  static final int CLASSES = COVERAGE_EDGES.length + 2;

  /** Smaller shares are not kept. */
  private static final double NEGLIGIBLE = 1e-4;

  double offset;

  /** Its scatter, in units of the stated {@code own}. */
  double width;

  /** The expected count of its peaks. */
  double size;

  /** The chance that a task has a peak of it. */
  double coverage;

  /** Its candidates, and each one's probability of being its peak in that task. */
  int[] members = {};

  double[] shares = {};

  int coverageClass;
  double level;
  double massError;

  /** The variance of the estimate of its offset. */
  double offsetVariance;

  /**
   * How much likelier its coverage, intensity, tightness and mass are if it is right than if not.
   */
  double ratio = 1;

  /** Its odds against "absent", but for isomers, which multiply them by {@code rivals}. */
  double weight;

  double rivals = 1;

  /** The probabilities that it is the compound, and that it is no library compound. */
  double right;

  double clutter;

  Track(double offset, double size, Batch batch) {
    this.offset = offset;
    width = batch.scatter;
    resize(size, batch);
  }

  private void resize(double newSize, Batch batch) {
    size = newSize;
    coverage = (Math.min(size, batch.tasks) + 0.5) / (batch.tasks + 1);
  }

  /** The odds that each candidate is this track's peak rather than a stray. */
  double[] odds(Sightings seen, double chance, double strayRate, Batch batch) {
    double spread = width * width * (1 + 1 / Math.max(size, 1));
    double[] odds = new double[seen.size()];
    for (int i = 0; i < odds.length; i++) {
      int task = seen.task()[i];
      double here = chance * batch.weight(task);
      odds[i] =
          here
              / (1 - here)
              * batch.peakTail.density(
                  seen.offset()[i] - offset, spread * seen.own()[i] * seen.own()[i])
              / (strayRate * batch.fill(task));
    }
    return odds;
  }

  /** One EM step for offset, width and coverage, from every candidate's share. */
  void refit(Sightings seen, double[] all, Batch batch) {
    resize(StatUtils.sum(all), batch);
    if (size > 1e-9) {
      double[] weights = new double[all.length];
      Arrays.setAll(
          weights,
          i ->
              all[i]
                  * width
                  * width
                  * StudentT.ROBUST.precision(
                      square(seen.offset()[i] - offset), square(width * seen.own()[i])));
      offset = Vectors.dot(weights, seen.offset()) / StatUtils.sum(weights);
      double squares = 0;
      for (int i = 0; i < weights.length; i++) {
        squares += weights[i] * square(seen.offset()[i] - offset);
      }
      width =
          Math.sqrt(
              (Batch.PRIOR_WEIGHT * square(batch.scatter) + squares)
                  / (Batch.PRIOR_WEIGHT + Math.max(size - 1, 0)));
    }
  }

  /** Keeps the final shares, given that a track has at least one peak, and describes the track. */
  void settle(Contender owner, double[] all, Batch batch) {
    Sightings seen = owner.samples;
    double[] totals = seen.taskTotals(all);
    double none = 1;
    for (int i = 0; i < all.length; i = seen.endOfTask(i)) {
      none *= 2 - totals[i];
    }
    double any = 1 - none;
    keep(DoubleStream.of(all).map(share -> share / any).toArray());
    level = mean(seen.level());
    massError = mean(seen.massError());
    offsetVariance = square(width * owner.expected.own()) / Math.max(size, 1);
    coverageClass =
        isLone() && batch.samples.length > 1
            ? 0
            : 1
                + (int)
                    DoubleStream.of(COVERAGE_EDGES)
                        .filter(edge -> edge < size / batch.tasks)
                        .count();
  }

  private void keep(double[] all) {
    members = IntStream.range(0, all.length).filter(i -> all[i] > NEGLIGIBLE).toArray();
    shares = IntStream.of(members).mapToDouble(i -> all[i]).toArray();
  }

  private double mean(float[] values) {
    double sum = 0;
    double total = 0;
    for (int m = 0; m < members.length; m++) {
      if (!Float.isNaN(values[members[m]])) {
        sum += shares[m] * values[members[m]];
        total += shares[m];
      }
    }
    return sum / total;
  }

  /** The candidates that are more likely its peaks than not. */
  int[] peaks() {
    return IntStream.range(0, members.length)
        .filter(m -> shares[m] > 0.5)
        .map(m -> members[m])
        .toArray();
  }

  boolean isLone() {
    return size < 1.5;
  }

  /** Whether it is in over a third of the tasks, as a substance is and chance is not. */
  boolean isSteady() {
    return !isLone() && coverageClass >= 2;
  }

  /** NaN while it has too few peaks to tell. */
  double tightness() {
    return size > 2.5 ? -Math.log(width) : Double.NaN;
  }

  private static double square(double value) {
    return value * value;
  }
}
