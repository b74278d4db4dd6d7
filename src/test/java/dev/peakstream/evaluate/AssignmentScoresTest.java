package dev.peakstream.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.peakstream.lab.Truth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AssignmentScoresTest {
  private static Truth.Pair pair(String compound) {
    return new Truth.Pair("s", "t", compound, "");
  }

  private static Call call(String compound, String peak, double probability) {
    return new Call(new Truth.Pair("s", "t", compound, "default"), peak, probability);
  }

  @Test
  void aWrongPeakIsAFalsePositiveAndAFalseNegative() {
    Truth truth =
        new Truth(
            Map.of(
                pair("right"),
                Set.of("1"),
                pair("wrong"),
                Set.of("2"),
                pair("missed"),
                Set.of("3"),
                pair("absent"),
                Set.of()));
    AssignmentScores scores =
        AssignmentScores.of(
            List.of(
                call("right", "1", 1),
                call("wrong", "9", 0.9),
                call("absent", "4", 0.6),
                call("unjudged", "5", 1)),
            truth);
    assertThat(List.of(scores.truePositives(), scores.falsePositives(), scores.falseNegatives()))
        .containsExactly(1, 2, 2);
    assertThat(scores.threatScore()).isEqualTo(0.2);
    assertThat(scores.ece()).isCloseTo((0.9 + 0.6) / 3, within(1e-12));
    assertThat(scores.brier()).isCloseTo((0.81 + 0.36) / 3, within(1e-12));
  }
}
