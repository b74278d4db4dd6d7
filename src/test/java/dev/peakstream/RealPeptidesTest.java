package dev.peakstream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.peakstream.koina.FakeKoina;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The peptide check on Winnow's and Oktoberfest's files, which are not part of the repository. */
class RealPeptidesTest {
  private static final Path DATA = Path.of("../shared/data/peptides");

  @TempDir Path dir;

  @BeforeAll
  static void needsTheData() {
    assumeTrue(Files.isDirectory(DATA), "the public data is not there");
  }

  private Cli winnow(String spectra, Object... options) throws IOException {
    try (FakeKoina koina = new FakeKoina()) {
      Cli result =
          Cli.run(
              "irt",
              "--psms",
              DATA.resolve("predictions.csv"),
              "--spectra",
              DATA.resolve(spectra),
              "--koina",
              koina.url(),
              "--out",
              dir.resolve("out.csv"),
              List.of(options));
      assertThat(koina.asked()).doesNotHaveDuplicates();
      return result;
    }
  }

  @Test
  void oktoberfestsErrorsAreThoseOfAnIndependentFit() throws IOException {
    Path psms = DATA.resolve("oktoberfest_psms.csv");
    Cli.ok(
        "irt",
        "--psms",
        psms,
        "--confidence-column",
        "spectral_angle",
        "--rt-column",
        "rt_min",
        "--irt-table",
        psms,
        "--irt-column",
        "predicted_irt",
        "--out",
        dir.resolve("out.csv"));
    Predicate<Map<String, String>> valid =
        row -> row.get("sequence").replaceAll("\\[.*?]", "").length() <= 30;
    List<Map<String, String>> given = Cli.rows(psms);
    SimpleRegression line = new SimpleRegression();
    given.stream()
        .filter(valid)
        .sorted(Comparator.comparingDouble(row -> -Cli.number(row, "spectral_angle")))
        .limit(given.stream().filter(valid).count() / 10)
        .forEach(row -> line.addData(Cli.number(row, "rt_min"), Cli.number(row, "predicted_irt")));
    assertThat(Cli.rows(dir.resolve("out.csv")))
        .hasSize(150)
        .zipSatisfy(
            given,
            (row, input) -> {
              double error =
                  Math.abs(
                      Cli.number(input, "predicted_irt")
                          - line.predict(Cli.number(input, "rt_min")));
              assertThat(row).containsAllEntriesOf(input);
              assertThat(Cli.number(row, "irt_error"))
                  .isCloseTo(valid.test(input) ? error : 0, within(1e-6));
            });
  }

  @Test
  void winnowsExampleHasFifteenMatchesThatTheModelCannotTake() throws IOException {
    assertThat(winnow("spectra.mgf", "--train-fraction", 0.2).out())
        .containsPattern("spectra +100 +15 +least-squares +17 ");
    assertThat(Cli.rows(dir.resolve("out.csv")))
        .zipSatisfy(
            Cli.rows(DATA.resolve("predictions.csv")),
            (row, input) -> assertThat(row).containsAllEntriesOf(input))
        .filteredOn(row -> row.get("is_missing_irt_error").equals("true"))
        .hasSize(15);
  }

  @Test
  void winnowsExampleIsTooSmallForTheDefaultFraction() throws IOException {
    winnow("spectra.mgf").refused("'spectra'", "85 of its 100", "keeps 8", "--train-fraction");
  }

  @Test
  void winnowsArrowFileIsReadAndJoinsNothing() throws IOException {
    winnow("spectra.ipc").refused("none of the 100", "'spectra:0'", "Hela_QC:1294'");
  }
}
