package dev.peakstream.rt;

import dev.peakstream.lab.Internal;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The upper levels of partial pooling, which predict a compound that was never measured.
 *
 * @param compoundEffects α of a measured compound, z·θ of another with an embedding
 * @param embeddingCentre what was subtracted from the embeddings to give z
 * @param embeddingWeights θ
 */
@Internal
public record Hierarchy(
    double t0,
    List<Species> species,
    Map<String, Double> compoundEffects,
    double[] embeddingCentre,
    double[] embeddingWeights,
    double tauB,
    double tauComp,
    double noiseVariance,
    double lambda) {

  /** A species' offset μ and mean slopes m. */
  public record Species(String species, String cluster, double offset, double[] slopes) {}

  /** The regression of a compound whose effect is 0. A new species is the mean of its relatives. */
  Coefficients unseenCompound(String ofSpecies, String ofCluster) {
    List<Species> near = species.stream().filter(s -> s.species.equals(ofSpecies)).toList();
    if (near.isEmpty()) {
      near = species.stream().filter(s -> s.cluster.equals(ofCluster)).toList();
    }
    return Coefficients.pool((near.isEmpty() ? species : near).stream().map(this::prior).toList());
  }

  private Coefficients prior(Species of) {
    double[] mean =
        DoubleStream.concat(DoubleStream.of(t0 + of.offset), DoubleStream.of(of.slopes)).toArray();
    double intercept = tauComp * tauComp + tauB * tauB;
    return Coefficients.of(
        mean, (i, j) -> i != j ? 0 : i == 0 ? intercept : noiseVariance / lambda, noiseVariance);
  }
}
