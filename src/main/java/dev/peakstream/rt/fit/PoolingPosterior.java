package dev.peakstream.rt.fit;

import dev.peakstream.rt.PositiveDefinite;
import dev.peakstream.rt.Vectors;
import dev.peakstream.rt.fit.PoolingProblem.Cell;
import dev.peakstream.rt.fit.PoolingProblem.CompoundCells;
import dev.peakstream.rt.fit.PoolingProblem.SpeciesSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The exact posterior of the upper levels of partial pooling, given its scales.
 *
 * <ol>
 *   <li>Add the priors and each species' Q to the precision of the unknowns u.
 *   <li>Add each compound's observations, with its effect α integrated out.
 *   <li>Solve. The evidence follows from the determinant and the squared residuals, and its
 *       derivative by a variance v is {@code Σ (E[r²]/v − 1) / 2v} over the residuals r that v
 *       scales.
 * </ol>
 */
final class PoolingPosterior {
  private static final double T0_VARIANCE = 100;

  /** The prior {@code u[child] ~ N(u[parent], scale²)}. */
  private record Link(int child, int parent, int scale) {}

  /**
   * A compound's effect given the unknowns: {@code α ~ N((pull − Σ lean[i]·u[at[i]]) / precision, 1
   * / precision)}. The entries are those of each cell's species in turn, then θ.
   */
  private record Effect(int[] at, double[] lean, double pull, double precision) {}

  private final PoolingProblem problem;
  private final PoolingScales scales;
  private final double[] mean;
  private final DMatrixRMaj covariance;
  private final double[] byVariance;

  /** −2 ln(evidence). */
  private double deviance;

  PoolingPosterior(PoolingProblem problem, PoolingScales scales) {
    this.problem = problem;
    this.scales = scales;
    DMatrixRMaj precision = new DMatrixRMaj(problem.unknowns(), problem.unknowns());
    double[] shift = new double[problem.unknowns()];
    addPriors(precision);
    problem.species.forEach(species -> addSpecies(species, precision, shift));
    problem.compounds.forEach(compound -> addCompound(compound, precision, shift));
    PositiveDefinite factor = new PositiveDefinite(precision);
    mean = factor.solve(shift);
    covariance = factor.inverse();

    byVariance = new double[scales.logs().length];
    deviance = problem.constant + factor.logDeterminant();
    scorePriors();
    scoreSpecies();
    problem.compounds.forEach(this::scoreCompound);
  }

  double logEvidence() {
    return -deviance / 2;
  }

  Bfgs.Slope objective() {
    return scales.objective(logEvidence(), byVariance);
  }

  /** The posterior mean of some unknowns. */
  double[] mean(int start, int length) {
    return Arrays.copyOfRange(mean, start, start + length);
  }

  /** The posterior mean of a compound's α. */
  double effect(CompoundCells compound) {
    return meanOf(effectOf(compound));
  }

  private double meanOf(Effect effect) {
    return (effect.pull
            - Vectors.dot(effect.lean, IntStream.of(effect.at).mapToDouble(i -> mean[i]).toArray()))
        / effect.precision;
  }

  /** The variance of a cell's observation. */
  double variance(Cell cell) {
    return scales.variance(PoolingScales.TAU_B)
        + scales.variance(PoolingScales.SIGMA) * cell.kappa();
  }

  private List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (SpeciesSums species : problem.species) {
      link(links, species.start, problem.clusterStart(species.cluster), species.cluster);
    }
    for (int cluster = 0; cluster < problem.clusters.size(); cluster++) {
      link(
          links,
          problem.clusterStart(cluster),
          problem.globalStart(),
          PoolingScales.BETWEEN_CLUSTERS);
    }
    return links;
  }

  private void link(List<Link> links, int child, int parent, int cluster) {
    for (int j = 0; j < problem.width; j++) {
      links.add(
          new Link(
              child + j,
              parent + j,
              j == 0 ? PoolingScales.offsetScale(cluster) : PoolingScales.slopeScale(cluster)));
    }
  }

  private double rootVariance(int unknown) {
    return unknown == problem.globalStart() ? T0_VARIANCE : 1;
  }

  private void addPriors(DMatrixRMaj precision) {
    for (Link link : links()) {
      double weight = 1 / scales.variance(link.scale);
      precision.add(link.child, link.child, weight);
      precision.add(link.parent, link.parent, weight);
      precision.add(link.child, link.parent, -weight);
      precision.add(link.parent, link.child, -weight);
    }
    for (int i = problem.globalStart(); i < problem.unknowns(); i++) {
      precision.add(i, i, 1 / rootVariance(i));
    }
  }

  private void addSpecies(SpeciesSums species, DMatrixRMaj precision, double[] shift) {
    double noise = scales.variance(PoolingScales.SIGMA);
    int first = species.start + 1;
    for (int i = 0; i < species.linear.length; i++) {
      shift[first + i] += species.linear[i] / noise;
      for (int j = 0; j < species.linear.length; j++) {
        precision.add(first + i, first + j, species.quadratic.get(i, j) / noise);
      }
    }
  }

  private Effect effectOf(CompoundCells compound) {
    double prior = 1 / scales.variance(PoolingScales.TAU_COMP);
    int[] at = new int[compound.cells().size() * problem.width + compound.z().length];
    double[] lean = new double[at.length];
    double pull = 0;
    double precision = prior;
    int next = 0;
    for (Cell cell : compound.cells()) {
      double weight = 1 / variance(cell);
      pull += weight * cell.e();
      precision += weight;
      for (int j = 0; j < problem.width; j++) {
        at[next] = cell.species().start + j;
        lean[next++] = weight * cell.h()[j];
      }
    }
    for (int j = 0; j < compound.z().length; j++) {
      at[next] = problem.thetaStart() + j;
      lean[next++] = -prior * compound.z()[j];
    }
    return new Effect(at, lean, pull, precision);
  }

  private void addCompound(CompoundCells compound, DMatrixRMaj precision, double[] shift) {
    for (Cell cell : compound.cells()) {
      addBlock(precision, cell.species().start, cell.h(), 1 / variance(cell));
      for (int j = 0; j < problem.width; j++) {
        shift[cell.species().start + j] += cell.h()[j] * cell.e() / variance(cell);
      }
    }
    addBlock(
        precision, problem.thetaStart(), compound.z(), 1 / scales.variance(PoolingScales.TAU_COMP));
    Effect effect = effectOf(compound);
    for (int i = 0; i < effect.at.length; i++) {
      double share = effect.lean[i] / effect.precision;
      shift[effect.at[i]] -= share * effect.pull;
      int row = effect.at[i] * precision.numCols;
      for (int j = 0; j < effect.at.length; j++) {
        precision.data[row + effect.at[j]] -= share * effect.lean[j];
      }
    }
  }

  private static void addBlock(DMatrixRMaj precision, int start, double[] vector, double weight) {
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        precision.add(start + i, start + j, weight * vector[i] * vector[j]);
      }
    }
  }

  /**
   * Counts a residual with this posterior mean and variance; returns the derivative by {@code v}.
   */
  private double score(double residual, double uncertainty, double v) {
    deviance += Math.log(v) + residual * residual / v;
    return ((residual * residual + uncertainty) / v - 1) / (2 * v);
  }

  private void scorePriors() {
    for (Link link : links()) {
      double uncertainty =
          covariance.get(link.child, link.child)
              + covariance.get(link.parent, link.parent)
              - 2 * covariance.get(link.child, link.parent);
      byVariance[link.scale] +=
          score(mean[link.child] - mean[link.parent], uncertainty, scales.variance(link.scale));
    }
    for (int i = problem.globalStart(); i < problem.unknowns(); i++) {
      deviance += Math.log(rootVariance(i)) + mean[i] * mean[i] / rootVariance(i);
    }
  }

  private void scoreSpecies() {
    double noise = scales.variance(PoolingScales.SIGMA);
    double squares = 0;
    double uncertainty = 0;
    for (SpeciesSums species : problem.species) {
      int first = species.start + 1;
      double[] m = mean(first, species.linear.length);
      squares +=
          species.constant
              - 2 * Vectors.dot(species.linear, m)
              + Vectors.quadratic(species.quadratic, m);
      for (int i = 0; i < m.length; i++) {
        for (int j = 0; j < m.length; j++) {
          uncertainty += species.quadratic.get(i, j) * covariance.get(first + i, first + j);
        }
      }
    }
    deviance += problem.withinRows * Math.log(noise) + squares / noise;
    byVariance[PoolingScales.SIGMA] +=
        ((squares + uncertainty) / noise - problem.withinRows) / (2 * noise);
  }

  private void scoreCompound(CompoundCells compound) {
    Effect effect = effectOf(compound);
    double alpha = meanOf(effect);
    // The covariance of α with each unknown that it leans on, and its own variance.
    double[] withAlpha = new double[effect.at.length];
    for (int i = 0; i < withAlpha.length; i++) {
      int row = effect.at[i] * covariance.numCols;
      double sum = 0;
      for (int j = 0; j < withAlpha.length; j++) {
        sum += covariance.data[row + effect.at[j]] * effect.lean[j];
      }
      withAlpha[i] = -sum / effect.precision;
    }
    double alphaVariance = (1 - Vectors.dot(effect.lean, withAlpha)) / effect.precision;
    deviance += Math.log(effect.precision);

    int next = 0;
    for (Cell cell : compound.cells()) {
      int start = cell.species().start;
      double cross =
          Vectors.dot(cell.h(), Arrays.copyOfRange(withAlpha, next, next + problem.width));
      double residual = cell.e() - alpha - Vectors.dot(cell.h(), mean(start, problem.width));
      double slope =
          score(residual, alphaVariance + 2 * cross + spread(start, cell.h()), variance(cell));
      byVariance[PoolingScales.TAU_B] += slope;
      byVariance[PoolingScales.SIGMA] += slope * cell.kappa();
      next += problem.width;
    }
    double[] z = compound.z();
    double cross = Vectors.dot(z, Arrays.copyOfRange(withAlpha, next, withAlpha.length));
    byVariance[PoolingScales.TAU_COMP] +=
        score(
            alpha - Vectors.dot(z, mean(problem.thetaStart(), z.length)),
            alphaVariance - 2 * cross + spread(problem.thetaStart(), z),
            scales.variance(PoolingScales.TAU_COMP));
  }

  /** The posterior variance of a weighted sum of adjacent unknowns. */
  private double spread(int start, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        sum += weights[i] * weights[j] * covariance.unsafe_get(start + i, start + j);
      }
    }
    return sum;
  }
}
