package dev.peakstream.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.peakstream.assign.Buffer;
import dev.peakstream.evaluate.RtEvaluation;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.Progress;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.fit.TrainingOptions;
import dev.peakstream.simulate.LabPlan;
import dev.peakstream.simulate.SimulatedLab;
import dev.peakstream.simulate.Simulator;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BundleFileTest {
  private static final SimulatedLab LAB =
      Simulator.simulate(new LabPlan(3, 12, 3, 3, 2, 6, 1, 8, 7));

  private static BundleFile train(ModelKind kind) {
    return BundleFile.of(
        Bundle.train(LAB.history(), LAB.library(), TrainingOptions.of(kind), Progress.SILENT));
  }

  @ParameterizedTest
  @EnumSource(ModelKind.class)
  void aBundleComesBackWholeAndItsIdFollowsItsContent(ModelKind kind) {
    BundleFile file = train(kind);
    Bundle back = BundleFile.parse(file.bytes()).bundle();
    assertThat(BundleFile.of(back).bytes()).isEqualTo(file.bytes());
    assertThat(RtEvaluation.of(back.model(), LAB.later()))
        .isEqualTo(RtEvaluation.of(file.bundle().model(), LAB.later()));
    assertThat(train(kind).id()).isEqualTo(file.id());
    assertThat(BundleFile.of(back.with(back.settings().withBuffer(Buffer.PUBLISHED))).id())
        .isNotEqualTo(file.id());
  }

  @Test
  void everyCutAndEveryChangedByteIsRefused() {
    byte[] bytes = train(ModelKind.RIDGE).bytes();
    for (int at = 0; at < bytes.length; at += at < 80 ? 1 : 37) {
      byte[] cut = Arrays.copyOf(bytes, at);
      byte[] changed = bytes.clone();
      changed[at] ^= 0x10;
      assertThatThrownBy(() -> BundleFile.parse(cut)).isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> BundleFile.parse(changed)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aLaterFormatAsksForAnUpgrade() {
    byte[] bytes = train(ModelKind.RIDGE).bytes();
    ByteBuffer.wrap(bytes).putInt("peakstream bundle\n".length(), 99);
    assertThatThrownBy(() -> BundleFile.parse(bytes))
        .hasMessageContaining("format version 99")
        .hasMessageContaining("upgrade");
  }

  /** Written from a simulated lab, before bundles had a digest or had learned from labels. */
  @ParameterizedTest
  @CsvSource({"anchored, 2.999785644, 0.045951034", "partial-pooling, 2.998592349, 0.024193147"})
  void anOlderBundlePredictsAsItDidAndSaysWhyItCannotBeUpdated(
      String kind, double expectedRt, double window95) {
    Bundle bundle =
        BundleFile.read(Path.of("src/test/resources/older-bundles", kind + ".bundle")).bundle();
    Prediction prediction =
        bundle
            .model()
            .forTask(new Conditions("species-1", "cluster-1", Map.of("IS_1", 1.8, "IS_2", 5.3)))
            .predict("1");

    assertThat(prediction.expectedRt()).isCloseTo(expectedRt, within(1e-6));
    assertThat(prediction.window95()).isCloseTo(window95, within(1e-6));
    assertThatThrownBy(bundle::digestToUpdate)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("no digest", "train it again");
  }
}
