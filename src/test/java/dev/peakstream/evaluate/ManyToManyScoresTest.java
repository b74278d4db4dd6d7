package dev.peakstream.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.peakstream.lab.Truth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ManyToManyScoresTest {
  private static Call call(String task, String compId, String peakId, double probability) {
    return new Call(new Truth.Pair("s", task, compId, "default"), peakId, probability);
  }

  private static Truth.Pair pair(String task, String compId) {
    return new Truth.Pair("s", task, compId, "");
  }

  /**
   * Peak p is both a and b, q is a, and r and n are nothing. Compound d is a decoy, and u is not
   * judged.
   */
  private static final Truth TRUTH =
      new Truth(
          Map.of(
              pair("1", "a"),
              Set.of("p"),
              pair("1", "b"),
              Set.of("p"),
              pair("2", "a"),
              Set.of("q"),
              pair("1", "d"),
              Set.of(),
              pair("1", "e"),
              Set.of()));

  private static final List<Call> CALLS =
      List.of(call("1", "a", "p", 0.85), call("1", "d", "r", 0.75), call("1", "u", "x", 0.9));

  @Test
  void theMeasuresAreThoseWorkedOutByHand() {
    List<Call> chances =
        List.of(
            call("1", "a", "p", 0.85),
            call("1", "b", "p", 0.1),
            call("1", "d", "r", 0.75),
            call("1", "e", "n", 0.05),
            call("1", "u", "x", 0.9));
    ManyToManyScores s = ManyToManyScores.of(CALLS, chances, TRUTH);
    assertThat(
            new double[] {
              s.microF1(), s.macroF1(), s.jaccard(), s.cardinalityError(), s.nullAssignmentRate()
            })
        .containsExactly(new double[] {2 / 5.0, 2 / 9.0, 1 / 6.0, 1, 0.5}, within(1e-9));
    assertThat(
            new double[] {
              s.compoundPrecision(),
              s.compoundRecall(),
              s.compoundF1(),
              s.coverage(),
              s.decoyShareOfFalsePositives(),
              s.decoysCalled()
            })
        .containsExactly(new double[] {0.5, 0.5, 0.5, 0.25, 1, 0.5}, within(1e-9));
    PeakCalibration c = s.calibration();
    double nulls = (0.05 + 0.75 + 0.05) / 3;
    assertThat(new double[] {c.top1Ece(), c.mce(), c.oneVsRestEce(), c.brier()})
        .containsExactly(
            new double[] {
              (0.15 + 0.75 + 0.05) / 3,
              0.75,
              (0.15 + 0.9 + 0.75 + 0.05 + nulls) / 5,
              (0.0225 + 0.81 + 0.5625 + 0.0025 + 1) / 5
            },
            within(1e-9));
  }

  @Test
  void withoutEveryCandidateNothingIsSaidOfNullsOrCalibration() {
    ManyToManyScores s = ManyToManyScores.of(CALLS, List.of(), TRUTH);
    assertThat(s.microF1()).isCloseTo(0.4, within(1e-9));
    assertThat(List.of(s.nullAssignmentRate(), s.calibration().top1Ece(), s.calibration().brier()))
        .containsOnly(Double.NaN);
  }
}
