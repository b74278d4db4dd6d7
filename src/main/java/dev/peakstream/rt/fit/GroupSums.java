package dev.peakstream.rt.fit;

import dev.peakstream.rt.PositiveDefinite;
import dev.peakstream.rt.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One group's rows, reduced to their ridge regression. Sums are taken about the group's own means,
 * which keeps the digits that raw sums of squares would lose. With {@code A = Sxx + λI}:
 *
 * @param slopes ŵ = A⁻¹Sxy
 * @param inverse A⁻¹
 * @param leverage A⁻¹x̄
 * @param residual Syy − ŵ·Sxy, the squared error with its penalty
 * @param logDeterminant ln |A/λ|
 */
record GroupSums(
    int rows,
    double[] meanX,
    double meanY,
    double[] slopes,
    DMatrixRMaj inverse,
    double[] leverage,
    double residual,
    double logDeterminant) {

  static GroupSums of(Design design, int[] rows, double lambda) {
    int p = design.covariates().size();
    double[] meanX = new double[p];
    Arrays.setAll(
        meanX, j -> IntStream.of(rows).mapToDouble(row -> design.x(row)[j]).sum() / rows.length);
    double meanY = IntStream.of(rows).mapToDouble(design::y).sum() / rows.length;
    DMatrixRMaj a = CommonOps_DDRM.identity(p);
    CommonOps_DDRM.scale(lambda, a);
    double[] xy = new double[p];
    double yy = 0;
    for (int row : rows) {
      double[] x = Vectors.plus(design.x(row), -1, meanX);
      double y = design.y(row) - meanY;
      Vectors.addOuter(a, 1, x, x);
      xy = Vectors.plus(xy, y, x);
      yy += y * y;
    }
    PositiveDefinite factor = new PositiveDefinite(a);
    double[] slopes = factor.solve(xy);
    return new GroupSums(
        rows.length,
        meanX,
        meanY,
        slopes,
        factor.inverse(),
        factor.solve(meanX),
        Math.max(yy - Vectors.dot(slopes, xy), 0),
        factor.logDeterminant() - p * Math.log(lambda));
  }

  /** The intercept that goes with some slopes. */
  double intercept(double[] withSlopes) {
    return meanY - Vectors.dot(meanX, withSlopes);
  }

  /** The intercept's variance in units of σ²: κ = 1/n + x̄ᵀA⁻¹x̄. */
  double kappa() {
    return 1.0 / rows + Vectors.dot(meanX, leverage);
  }

  /** The covariance of intercept and slopes in units of σ², under a flat prior on the intercept. */
  double unitCovariance(int i, int j) {
    if (i == 0 || j == 0) {
      return i == j ? kappa() : -leverage[i + j - 1];
    }
    return inverse.get(i - 1, j - 1);
  }
}
