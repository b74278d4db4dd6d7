package dev.peakstream.rt.fit;

import dev.peakstream.lab.Robust;
import dev.peakstream.rt.Standards;
import dev.peakstream.rt.StudentT;
import dev.peakstream.rt.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One compound's rows, reduced to a point for each sample set and species, and to their scatter
 * about those points. It describes {@code u = y − x·prior}, and weighs rows by Student's t about
 * the median.
 *
 * @param prior the slopes that the compound's place among the standards suggests
 * @param scale the robust sd of u within a sample set
 * @param within the weighted sums of products about the points; its row count is the degrees of
 *     freedom
 */
record CompoundSummary(double[] prior, List<Point> points, double scale, GroupMoments within) {
  /**
   * A co-eluting standard is the compound's labelled twin if it leaves less than this of the
   * scatter.
   */
  private static final double TWIN = 0.7;

  /** The rows of one sample set and species. */
  record Cell(SetDigest.Batch batch, double[][] x, double[] y) {
    double[] residuals(double[] slopes) {
      return IntStream.range(0, y.length)
          .mapToDouble(i -> y[i] - Vectors.dot(x[i], slopes))
          .toArray();
    }
  }

  record Point(SetDigest.Batch batch, double[] x, double u, int rows) {
    String species() {
      return batch.tasks().get(0).species();
    }

    String cluster() {
      return batch.tasks().get(0).cluster();
    }
  }

  static CompoundSummary of(List<Cell> cells, double[] prior, double gradient) {
    List<double[]> residuals = cells.stream().map(cell -> cell.residuals(prior)).toList();
    // Each median's own zero is left out.
    double[] deviations =
        residuals.stream()
            .flatMapToDouble(
                u -> DoubleStream.of(aboutLowMedian(u)).map(Math::abs).sorted().skip(1))
            .toArray();
    double scale =
        Math.max(deviations.length == 0 ? 0 : Robust.scale(deviations), Anchoring.FLOOR * gradient);
    List<Point> points = new ArrayList<>();
    int p = prior.length;
    DMatrixRMaj xx = new DMatrixRMaj(p, p);
    double[] xu = new double[p];
    double uu = 0;
    for (int c = 0; c < cells.size(); c++) {
      Cell cell = cells.get(c);
      double[] u = residuals.get(c);
      double[] weights =
          DoubleStream.of(aboutLowMedian(u))
              .map(miss -> StudentT.ROBUST.precision(miss * miss / (scale * scale), 1))
              .toArray();
      GroupMoments sums = GroupMoments.of(cell.x, u, weights);
      points.add(new Point(cell.batch, sums.meanX(), sums.meanY(), u.length));
      CommonOps_DDRM.addEquals(xx, sums.xx());
      xu = Vectors.plus(xu, 1, sums.xy());
      uu += sums.yy();
    }
    return new CompoundSummary(
        prior, points, scale, new GroupMoments(deviations.length, new double[p], 0, xx, xu, uu));
  }

  /** The centre is one of the values, and so never falls between two peaks. */
  private static double[] aboutLowMedian(double[] values) {
    double centre = DoubleStream.of(values).sorted().toArray()[(values.length - 1) / 2];
    return DoubleStream.of(values).map(value -> value - centre).toArray();
  }

  /**
   * The index of the compound's labelled twin among the standards, or -1. {@code kriged} are their
   * weights at its RT.
   */
  static int twin(List<Cell> cells, Standards standards, double rt, double[] kriged) {
    if (cells.stream().mapToInt(cell -> cell.y.length).sum() < Anchoring.SAMPLED_TASKS) {
      return -1;
    }
    int best = -1;
    double least = Double.NaN;
    for (int j = 0; j < standards.size(); j++) {
      if (Math.abs(standards.means()[j] - rt) < standards.resolution()) {
        least = Double.isNaN(least) ? TWIN * scatter(cells, kriged) : least;
        double scatter = scatter(cells, Vectors.unit(kriged.length, j));
        if (scatter < least) {
          best = j;
          least = scatter;
        }
      }
    }
    return best;
  }

  /**
   * Joins a summary of other sample sets under the same prior. The scales meet in a geometric mean,
   * as medians roughly do.
   */
  CompoundSummary plus(CompoundSummary other) {
    double share = (double) other.within.rows() / Math.max(within.rows() + other.within.rows(), 1);
    return new CompoundSummary(
        prior,
        Stream.concat(points.stream(), other.points.stream()).toList(),
        scale * Math.pow(other.scale / scale, share),
        within.plus(other.within));
  }

  private static double scatter(List<Cell> cells, double[] slopes) {
    return Robust.spread(
        cells.stream().flatMapToDouble(cell -> DoubleStream.of(cell.residuals(slopes))).toArray());
  }

  long rows() {
    return points.stream().mapToLong(Point::rows).sum();
  }

  /** The median of the points. */
  double level() {
    return Robust.median(points.stream().mapToDouble(Point::u).toArray());
  }

  /** The robust sum of squares within sample sets that the slopes {@code prior + extra} leave. */
  double squaresLeft(double[] extra) {
    return within.yy() > 0
        ? within.rows() * scale * scale * within.squaresLeft(extra) / within.yy()
        : 0;
  }
}
