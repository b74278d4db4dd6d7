package dev.peakstream.rt.fit;

import dev.peakstream.rt.PositiveDefinite;
import dev.peakstream.rt.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * One group's rows, reduced to their ridge regression. With {@code A = Sxx + λI}:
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

  static GroupSums of(GroupMoments sums, double lambda) {
    int p = sums.meanX().length;
    DMatrixRMaj a = sums.xx().copy();
    for (int j = 0; j < p; j++) {
      a.add(j, j, lambda);
    }
    double[] meanX = sums.meanX();
    double[] xy = sums.xy();
    PositiveDefinite factor = new PositiveDefinite(a);
    double[] slopes = factor.solve(xy);
    return new GroupSums(
        sums.rows(),
        meanX,
        sums.meanY(),
        slopes,
        factor.inverse(),
        factor.solve(meanX),
        Math.max(sums.yy() - Vectors.dot(slopes, xy), 0),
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
