package dev.peakstream.rt.fit;

import static java.util.Objects.requireNonNull;

import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.Limits;
import dev.peakstream.lab.Progress;
import dev.peakstream.rt.Covariates;
import dev.peakstream.rt.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What partial pooling needs of a history, whatever the scales.
 *
 * <p>Integrating out a group's intercept and slopes leaves two things. Its rows about their means
 * say {@code Q(m) = q − 2λŵ·m + mᵀλ(I − λA⁻¹)m} of its species' slopes m. Its mean says {@code e =
 * ȳ − x̄·ŵ ~ N(α_k + h·u_c, τ_b² + σ²κ)}, with {@code h = [1, λA⁻¹x̄]} and {@code u_c = [t0 + μ_c,
 * m]}.
 *
 * <p>The unknowns are one such u for each species, one for each cluster, a global one, and θ.
 */
final class PoolingProblem {
  /** The dense system takes memory by the square of this, and time by its cube. */
  private static final int MAX_UNKNOWNS = 6_000;

  /** A group and its one observation of the upper levels. */
  record Cell(SpeciesSums species, GroupSums sums, double e, double[] h, double kappa) {}

  record CompoundCells(String compId, double[] z, List<Cell> cells) {}

  /** A species' {@code ΣQ(m) = constant − 2·linear·m + mᵀ·quadratic·m}. */
  static final class SpeciesSums {
    final String name;
    final String clusterName;
    final int cluster;
    final int start;
    final DMatrixRMaj quadratic;
    double[] linear;
    double constant;

    private SpeciesSums(Conditions conditions, int cluster, int start, int p) {
      name = conditions.species();
      clusterName = conditions.cluster();
      this.cluster = cluster;
      this.start = start;
      quadratic = new DMatrixRMaj(p, p);
      linear = new double[p];
    }

    private void add(GroupSums sums, double lambda) {
      constant += sums.residual();
      linear = Vectors.plus(linear, lambda, sums.slopes());
      CommonOps_DDRM.addEquals(quadratic, -lambda * lambda, sums.inverse());
      for (int j = 0; j < linear.length; j++) {
        quadratic.add(j, j, lambda);
      }
    }
  }

  final Covariates covariates;
  final Embeddings embeddings;
  final double lambda;
  final List<SpeciesSums> species;
  final List<String> clusters = new ArrayList<>();
  final List<CompoundCells> compounds = new ArrayList<>();

  /** The length of a u. */
  final int width;

  /** Rows beyond the first of each group. */
  final long withinRows;

  /** The part of −2 ln(evidence) that no scale changes. */
  final double constant;

  PoolingProblem(TallyDigest tallies, Embeddings embeddings, double lambda, Progress progress) {
    TallyDigest.Centred design = tallies.centred();
    covariates = design.covariates();
    this.embeddings = embeddings;
    this.lambda = lambda;
    width = covariates.size() + 1;
    Map<String, SpeciesSums> bySpecies = new LinkedHashMap<>();
    for (Conditions conditions : tallies.tasks()) {
      if (!bySpecies.containsKey(conditions.species())) {
        if (!clusters.contains(conditions.cluster())) {
          clusters.add(conditions.cluster());
        }
        int start = bySpecies.size() * width;
        Limits.check(
            "the history",
            "unknowns for partial-pooling, (species + clusters) × (standards + 1)",
            start + (clusters.size() + 1L) * width,
            MAX_UNKNOWNS);
        bySpecies.put(
            conditions.species(),
            new SpeciesSums(conditions, clusters.indexOf(conditions.cluster()), start, width - 1));
      }
    }
    species = List.copyOf(bySpecies.values());

    Map<String, List<Cell>> cells = new LinkedHashMap<>();
    List<GroupTally> groups = tallies.groups();
    double determinants = 0;
    int done = 0;
    for (GroupTally tally : groups) {
      progress.report("summing group " + ++done + " of " + groups.size());
      GroupSums sums = GroupSums.of(design.moments(tally), lambda);
      SpeciesSums owner = requireNonNull(bySpecies.get(tallies.conditions(tally).species()));
      owner.add(sums, lambda);
      double[] h = Vectors.prepend(1, MathArrays.scale(lambda, sums.leverage()));
      cells
          .computeIfAbsent(tally.compId(), id -> new ArrayList<>())
          .add(new Cell(owner, sums, sums.intercept(sums.slopes()), h, sums.kappa()));
      determinants += sums.logDeterminant() + Math.log(sums.rows());
    }
    cells.forEach(
        (compId, own) -> compounds.add(new CompoundCells(compId, embeddings.z(compId), own)));
    withinRows = tallies.rows() - groups.size();
    constant = determinants + tallies.rows() * Math.log(2 * Math.PI);
  }

  int clusterStart(int cluster) {
    return (species.size() + cluster) * width;
  }

  int globalStart() {
    return clusterStart(clusters.size());
  }

  int thetaStart() {
    return globalStart() + width;
  }

  int unknowns() {
    return thetaStart() + embeddings.dimensions();
  }
}
