package dev.peakstream.rt.fit;

import dev.peakstream.lab.Robust;
import dev.peakstream.rt.AnchoredCompound;
import dev.peakstream.rt.Coefficients;
import dev.peakstream.rt.PositiveDefinite;
import dev.peakstream.rt.StudentT;
import dev.peakstream.rt.TwinNames;
import dev.peakstream.rt.Vectors;
import dev.peakstream.rt.fit.AnchoredScales.Squares;
import dev.peakstream.rt.fit.CompoundSummary.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One compound's regression between sample sets, by reweighted least squares. With v its set
 * variance:
 *
 * <pre>
 * u = a + x·d + cluster + species + t(v + own²/rows)      a ~ t(reference)      offsets ~ N(0, ratio·v)
 * d ~ N(0, sO)      s = slope variance · v / typical v      O = I − tie·11ᵀ/p
 * </pre>
 *
 * O keeps the slopes' sum near the prior's, which is 1. The slopes inside sample sets are {@code d
 * + N(0, sO)}: they inform d, but no count of rows can pin it.
 */
final class BetweenSets {
  /** The share of the prior variance that is taken from the slopes' sum. */
  private static final double TIE = 0.95;

  /**
   * A compound's summary, its scatter, and its reference level (or NaN) with that level's variance.
   */
  record Input(CompoundSummary summary, double own, double reference, double referenceVariance) {}

  private final Input input;
  private final AnchoredScales scales;
  private final List<Point> points;
  private final List<String> clusters;
  private final List<String> species;
  private final int p;
  private final double[][] design;

  private final DMatrixRMaj tiedInverse;

  private double[] beta;
  private DMatrixRMaj covariance;
  private double variance;

  /** The set variance under which {@code beta} and {@code covariance} were found. */
  private double priorVariance;

  private double slopeVariance;
  private Squares residuals = new Squares(0, 0);

  BetweenSets(Input input, AnchoredScales scales) {
    this.input = input;
    this.scales = scales;
    points = input.summary.points();
    clusters = points.stream().map(Point::cluster).distinct().sorted().toList();
    species = points.stream().map(Point::species).distinct().sorted().toList();
    p = input.summary.prior().length;
    beta = new double[1 + p + clusters.size() + species.size()];
    covariance = new DMatrixRMaj(beta.length, beta.length);
    design = points.stream().map(this::row).toArray(double[][]::new);

    tiedInverse = Vectors.matrix(p, (i, j) -> (i == j ? 1 : 0) + TIE / (1 - TIE) / p);

    double start = weightedMedian();
    beta[0] = start;
    double spread =
        points.isEmpty()
            ? 0
            : Robust.scale(points.stream().mapToDouble(point -> point.u() - start).toArray());
    int degrees = Math.max(points.size() - 1, 0);
    variance = Anchoring.shrunk(scales.set(), degrees * spread * spread, degrees);
    double[] leverage = new double[points.size()];
    for (int round = 0; round < Anchoring.ROUNDS; round++) {
      step(leverage);
    }
  }

  private double[] row(Point point) {
    double[] z = Arrays.copyOf(Vectors.prepend(1, point.x()), beta.length);
    z[1 + p + clusters.indexOf(point.cluster())] = 1;
    z[1 + p + clusters.size() + species.indexOf(point.species())] = 1;
    return z;
  }

  /** A point of n rows has n/(n + 1) of a vote, and the reference as much as one row. */
  private double weightedMedian() {
    List<double[]> votes = new ArrayList<>();
    points.forEach(
        point -> votes.add(new double[] {point.u(), point.rows() / (point.rows() + 1.0)}));
    if (!Double.isNaN(input.reference)) {
      votes.add(new double[] {input.reference, 0.5});
    }
    votes.sort(Comparator.comparingDouble(vote -> vote[0]));
    double needed = votes.stream().mapToDouble(vote -> vote[1]).sum() / 2 - 1e-9;
    int median = 0;
    for (double counted = votes.get(0)[1]; counted < needed; counted += votes.get(median)[1]) {
      median++;
    }
    return votes.get(median)[0];
  }

  private double residual(int i) {
    return points.get(i).u() - Vectors.dot(design[i], beta);
  }

  private double pointVariance(int i) {
    return variance + input.own * input.own / points.get(i).rows();
  }

  private void step(double[] leverage) {
    DMatrixRMaj precision = new DMatrixRMaj(beta.length, beta.length);
    double[] shift = new double[beta.length];
    double[] weights = new double[points.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          StudentT.ROBUST.precision(Math.pow(residual(i), 2) + leverage[i], pointVariance(i));
      Vectors.addOuter(precision, weights[i], design[i], design[i]);
      shift = Vectors.plus(shift, weights[i] * points.get(i).u(), design[i]);
    }
    priorVariance = variance;
    addSlopePrior(precision, shift);
    for (int i = 1 + p; i < beta.length; i++) {
      precision.add(i, i, 1 / (ratio(i) * variance));
    }
    if (!Double.isNaN(input.reference)) {
      double weight =
          StudentT.ROBUST.precision(
              Math.pow(input.reference - beta[0], 2), input.referenceVariance);
      precision.add(0, 0, weight);
      shift[0] += weight * input.reference;
    }
    PositiveDefinite factor = new PositiveDefinite(precision);
    beta = factor.solve(shift);
    covariance = factor.inverse();

    double squares = 0;
    double degrees = 0;
    for (int i = 0; i < weights.length; i++) {
      leverage[i] = Vectors.quadratic(covariance, design[i]);
      double share = variance / pointVariance(i);
      squares += variance * share * weights[i] * Math.pow(residual(i), 2);
      degrees += share * (1 - weights[i] * leverage[i]);
    }
    residuals = new Squares(squares, Math.max(degrees, 0));
    variance = Anchoring.shrunk(scales.set(), squares, residuals.degrees());
  }

  /**
   * The rows inside sets add {@code (scale²·Sxx⁻¹ + sO)⁻¹} to the precision of d. Sxx may be
   * singular, so with {@code K = (sO)⁻¹} and {@code G = K(K + Sxx/scale²)⁻¹} that is written {@code
   * K − GK}.
   */
  private void addSlopePrior(DMatrixRMaj precision, double[] shift) {
    slopeVariance = scales.slope() * variance / scales.set();
    GroupMoments within = input.summary.within();
    double noise = Math.pow(input.summary.scale(), 2);
    DMatrixRMaj prior = Vectors.matrix(p, (i, j) -> tiedInverse.get(i, j) / slopeVariance);
    DMatrixRMaj gain =
        CommonOps_DDRM.mult(
            prior,
            new PositiveDefinite(
                    Vectors.matrix(p, (i, j) -> prior.get(i, j) + within.xx().get(i, j) / noise))
                .inverse(),
            null);
    DMatrixRMaj unlearned = CommonOps_DDRM.mult(gain, prior, null);
    double[] pull = Vectors.times(gain, within.xy());
    for (int i = 0; i < p; i++) {
      shift[1 + i] += pull[i] / noise;
      for (int j = 0; j < p; j++) {
        precision.add(1 + i, 1 + j, 2 * prior.get(i, j) - unlearned.get(i, j));
      }
    }
  }

  private double ratio(int offset) {
    return offset < 1 + p + clusters.size() ? scales.clusterRatio() : scales.speciesRatio();
  }

  /** d: how far the slopes lie from their prior. */
  double[] extraSlopes() {
    return Arrays.copyOfRange(beta, 1, 1 + p);
  }

  Squares residuals() {
    return residuals;
  }

  Squares slopeSquares() {
    double unknown =
        Vectors.dot(
                tiedInverse.data, Vectors.matrix(p, (i, j) -> covariance.get(1 + i, 1 + j)).data)
            / slopeVariance;
    return new Squares(
        Vectors.quadratic(tiedInverse, extraSlopes()) * scales.slope() / slopeVariance,
        p - unknown);
  }

  Squares clusterSquares() {
    return offsetSquares(1 + p, 1 + p + clusters.size());
  }

  Squares speciesSquares() {
    return offsetSquares(1 + p + clusters.size(), beta.length);
  }

  Map<String, Double> clusterOffsets() {
    return offsets(clusters, 1 + p);
  }

  Map<String, Double> speciesOffsets() {
    return offsets(species, 1 + p + clusters.size());
  }

  /** By name, in sds between sample sets. */
  private Map<String, Double> offsets(List<String> names, int from) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.toMap(names::get, i -> beta[from + i] / Math.sqrt(priorVariance)));
  }

  private Squares offsetSquares(int from, int to) {
    return new Squares(
        IntStream.range(from, to).mapToDouble(i -> beta[i] * beta[i] / priorVariance).sum(),
        IntStream.range(from, to)
            .mapToDouble(i -> 1 - covariance.get(i, i) / (ratio(i) * priorVariance))
            .sum());
  }

  AnchoredCompound compound(String name, double own, double chemistryMultiple) {
    double[] mean =
        Vectors.plus(
            beta, 1, Arrays.copyOf(Vectors.prepend(0, input.summary.prior()), beta.length));
    return new AnchoredCompound(
        input.summary.rows(),
        points.isEmpty() ? TwinNames.ofCompound(name) : "",
        clusters,
        species,
        Coefficients.of(mean, covariance::get, variance),
        own,
        chemistryMultiple);
  }
}
