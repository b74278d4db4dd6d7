package dev.peakstream.learn;

import dev.peakstream.assign.softmax.Logits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Fits temperatures to held-out labels, under a log-normal prior that keeps a few labels from
 * moving one far.
 */
final class Temperatures {
  private static final double PRIOR_SD = 0.25;
  private static final double MAX_LOG = 2;

  /** With fewer labels a species keeps the overall temperature. */
  private static final int LABELS_FOR_A_SPECIES = 200;

  private record HeldOut(Laplace.Example example, double[] weights) {}

  private final double noise;
  private final Map<String, List<HeldOut>> labels = new TreeMap<>();

  Temperatures(double noise) {
    this.noise = noise;
  }

  void add(String species, Laplace.Example example, double[] weights) {
    labels.computeIfAbsent(species, added -> new ArrayList<>()).add(new HeldOut(example, weights));
  }

  double overall() {
    return fit(labels.values().stream().flatMap(List::stream).toList(), 1);
  }

  Map<String, Double> bySpecies(double overall) {
    Map<String, Double> own = new TreeMap<>();
    labels.forEach(
        (species, held) -> {
          if (labels.size() > 1 && held.size() >= LABELS_FOR_A_SPECIES) {
            own.put(species, fit(held, overall));
          }
        });
    return own;
  }

  private double fit(List<HeldOut> held, double centre) {
    UnivariateObjectiveFunction logPosterior =
        new UnivariateObjectiveFunction(
            log -> {
              double t = centre * Math.exp(log);
              return held.stream()
                      .mapToDouble(
                          label ->
                              label.example.logLikelihood(
                                  label.weights, Logits.damping(noise / t) / t))
                      .sum()
                  - Math.pow(log / PRIOR_SD, 2) / 2;
            });
    return centre
        * Math.exp(
            new BrentOptimizer(1e-6, 1e-4)
                .optimize(
                    logPosterior,
                    GoalType.MAXIMIZE,
                    new SearchInterval(-MAX_LOG, MAX_LOG),
                    new MaxEval(200))
                .getPoint());
  }
}
