package dev.peakstream.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.peakstream.assign.Buffer;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Progress;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.fit.TrainingOptions;
import dev.peakstream.simulate.LabPlan;
import dev.peakstream.simulate.SimulatedLab;
import dev.peakstream.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NpzExchangeTest {
  private static final Path FIXTURES = Path.of("src/test/resources/npz");

  @TempDir Path dir;

  @ParameterizedTest
  @EnumSource(
      value = ModelKind.class,
      names = {"PARTIAL_POOLING", "RIDGE"})
  void exportThenImportKeepsTextIdsAndPredictions(ModelKind kind) {
    SimulatedLab lab = Simulator.simulate(new LabPlan(3, 12, 3, 3, 2, 6, 1, 8, 7));
    List<String> ids = List.of("0", "007", "=glycine", "4", "99999999999");
    History.Builder rows = new History.Builder(lab.history().covariates());
    for (int row = 0; row < lab.history().size(); row++) {
      int k = Integer.parseInt(lab.history().compId(row));
      if (k <= ids.size()) {
        rows.add(lab.history().source(row), ids.get(k - 1), lab.history().rt(row));
      }
    }
    Library library = Library.ofIds("default", ids);
    Map<String, double[]> embeddings =
        Map.of("0", new double[] {1}, "4", new double[] {-1}, "unseen", new double[] {3});
    Bundle before =
        Bundle.train(
            rows.build(),
            library,
            new TrainingOptions(kind, 0.01, 999, embeddings),
            Progress.SILENT);
    NpzExport.write(before, dir);
    Path backoff = dir.resolve("partial_pool_backoff_summaries.npz");
    assertThat(Files.exists(backoff)).isEqualTo(kind == ModelKind.PARTIAL_POOLING);
    Bundle after =
        NpzImport.read(
            dir.resolve("stage1_coeff_summaries_posterior.npz"),
            Files.exists(backoff) ? backoff : null,
            null,
            "default");

    assertThat(after.model().kind()).isEqualTo(kind);
    assertThat(after.settings().buffer()).isEqualTo(new Buffer.Fixed(0.02));
    for (Conditions task :
        List.of(
            lab.tasks().get(0).conditions(),
            new Conditions("new", "cluster-2", Map.of()),
            Conditions.UNKNOWN)) {
      for (Compound compound : after.library().compounds()) {
        Prediction expected = before.model().forTask(task).predict(compound.id());
        Prediction actual = after.model().forTask(task).predict(compound.id());
        if (expected == null) {
          assertThat(actual).isNull();
          continue;
        }
        assertThat(actual.expectedRt()).isCloseTo(expected.expectedRt(), within(1e-5));
        assertThat(actual.sd()).isCloseTo(expected.sd(), withinPercentage(0.1));
        assertThat(actual.basis()).isEqualTo(expected.basis());
      }
    }
    assertThat(after.library().compounds())
        .extracting(Compound::id)
        .containsAll(ids)
        .hasSize(kind == ModelKind.RIDGE ? 5 : 6);
  }

  @Test
  void aRotationAndADiagonalCovarianceAreHonoured() {
    RtModel model = NpzImport.read(FIXTURES.resolve("rotated.npz"), null, null, "default").model();
    Prediction prediction =
        model.forTask(new Conditions("", "3", Map.of("IS_a", 2.0, "RS_β", 4.0))).predict("7");
    // (x − centre)·R = (1, 2)·R = (2.2, 0.4)
    assertThat(prediction.expectedRt()).isCloseTo(5 + 0.5 * 2.2 + 0.25 * 0.4, within(1e-6));
    assertThat(prediction.sd())
        .isCloseTo(Math.sqrt(0.02 + 0.01 + 0.04 * 2.2 * 2.2 + 0.09 * 0.4 * 0.4), within(1e-6));
  }

  @Test
  void aPickleOfAnythingElseIsRefused() {
    assertThatThrownBy(
            () -> NpzImport.read(FIXTURES.resolve("foreign-pickle.npz"), null, null, "default"))
        .hasMessageContaining("array 'feature_names'")
        .hasMessageContaining("other than a NumPy array");
  }

  @Test
  void damageIsRefusedOrHarmless() throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve("rotated.npz"));
    int refused = 0;
    for (int at = 0; at < whole.length; at += 5) {
      byte[] bytes = whole.clone();
      bytes[at] ^= 0x55;
      try {
        NpzImport.read(Files.write(dir.resolve("damaged.npz"), bytes), null, null, "default");
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("damaged.npz");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(whole.length / 10);
  }
}
