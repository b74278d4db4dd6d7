package dev.peakstream.rt.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvergenceTest {
  private static final int DRAWS = 5_000;

  /** Four stationary AR(1) chains of variance 1. */
  private static double[][] chains(double correlation) {
    Random random = new Random(1);
    double[][] chains = new double[4][DRAWS];
    for (double[] chain : chains) {
      chain[0] = random.nextGaussian();
      for (int i = 1; i < DRAWS; i++) {
        chain[i] =
            correlation * chain[i - 1]
                + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      }
    }
    return chains;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9, -0.3})
  void anAutoregressiveChainHasItsKnownEss(double correlation) {
    Convergence found = Convergence.of(chains(correlation));

    assertThat(found.ess())
        .isCloseTo(4 * DRAWS * (1 - correlation) / (1 + correlation), withinPercentage(12));
    assertThat(found.rHat()).isBetween(0.999, 1.01);
  }

  @Test
  void chainsThatLieApartHaveTheRHatOfTheirVariances() {
    double[][] chains = chains(0);
    for (int c = 0; c < 2; c++) {
      chains[c] = DoubleStream.of(chains[c]).map(draw -> draw + 1).toArray();
    }
    Convergence found = Convergence.of(chains);

    // Eight halves lie half an sd from their mean.
    assertThat(found.rHat()).isCloseTo(Math.sqrt(1 + 0.25 * 8 / 7), within(0.01));
    assertThat(found.ess()).isLessThan(30);
  }

  @Test
  void aTrendThatAllChainsShareShowsInTheirHalves() {
    double[][] chains = chains(0);
    for (double[] chain : chains) {
      Arrays.setAll(chain, i -> chain[i] + 2.0 * i / DRAWS);
    }

    assertThat(Convergence.of(chains).rHat())
        .isCloseTo(Math.sqrt(1 + 0.25 * 8 / 7 / (1 + 1.0 / 12)), within(0.01));
  }

  @Test
  void aChainThatIsOnlyWiderIsNoticed() {
    double[][] chains = chains(0);
    chains[0] = MathArrays.scale(3, chains[0]);

    assertThat(Convergence.of(chains).rHat()).isGreaterThan(1.1);
  }

  @Test
  void theEssDependsOnRanksAlone() {
    double[][] skewed =
        Stream.of(chains(0.5))
            .map(chain -> DoubleStream.of(chain).map(draw -> Math.exp(5 * draw)).toArray())
            .toArray(double[][]::new);

    assertThat(Convergence.of(skewed).ess()).isEqualTo(Convergence.of(chains(0.5)).ess());
  }

  @Test
  void chainsThatNeverMovePassNoGate() {
    assertThat(Convergence.of(new double[4][100]).rHat()).isNaN();
  }
}
