package dev.peakstream.rt.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class MetropolisTest {
  /** The logarithm of an exponential variable, and a Gaussian about it. */
  private record Skewed(double[] point) implements Metropolis.State {
    @Override
    public double logDensity() {
      return point[0] - Math.exp(point[0]) - Math.pow((point[1] - point[0]) / 0.2, 2) / 2;
    }
  }

  @Test
  void theDrawsHaveTheMomentsOfASkewedAndCorrelatedTarget() {
    Metropolis<Skewed> sampler = new Metropolis<>(Skewed::new, new double[] {3, -3}, 4, 1);
    sampler.warmUp(300);
    List<double[]> draws =
        sampler.sample(10_000, 1, (state, random) -> state.point).stream()
            .flatMap(List::stream)
            .toList();
    double[] logs = draws.stream().mapToDouble(point -> point[0]).toArray();

    assertThat(StatUtils.mean(logs)).isCloseTo(-Gamma.GAMMA, within(0.04));
    assertThat(StatUtils.variance(logs)).isCloseTo(Math.PI * Math.PI / 6, withinPercentage(8));
    assertThat(
            StatUtils.variance(draws.stream().mapToDouble(point -> point[1] - point[0]).toArray()))
        .isCloseTo(0.04, withinPercentage(5));
  }
}
