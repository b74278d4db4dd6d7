package dev.peakstream;

import static dev.peakstream.Cli.number;
import static dev.peakstream.Cli.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.peakstream.assign.CoherenceMixture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The published method against answers computed outside this code. */
class GoldenLabTest {
  static final Path GOLDEN = Path.of(System.getProperty("golden", "src/test/resources/golden"));

  @TempDir Path dir;

  private List<Map<String, String>> predictions(String model) throws IOException {
    Cli.ok(
        "train",
        "--history",
        GOLDEN.resolve("history.csv"),
        "--model",
        model,
        "--out",
        dir.resolve("b"));
    Cli.ok(
        "predict",
        "--bundle",
        dir.resolve("b"),
        "--rows",
        GOLDEN.resolve("predictions.csv"),
        "--out",
        dir.resolve("p.csv"));
    return rows(dir.resolve("p.csv"));
  }

  private void assign(String method) {
    Cli.ok(
        "model",
        "import",
        GOLDEN.resolve("stage1_coeff_summaries_posterior.npz"),
        "--out",
        dir.resolve("b"));
    Cli.ok(
        "assign",
        "--bundle",
        dir.resolve("b"),
        "--tasks",
        GOLDEN.resolve("tasks.csv"),
        "--peaks",
        GOLDEN.resolve("peaks.csv"),
        "--method",
        method,
        "--out",
        dir);
  }

  private static JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(GOLDEN.resolve(name).toFile());
  }

  private static Map<List<String>, Map<String, String>> byKey(Path csv, String... key)
      throws IOException {
    return rows(csv).stream()
        .collect(Collectors.toMap(row -> Stream.of(key).map(row::get).toList(), row -> row));
  }

  @Test
  void partialPoolingPredictsAsTheReference() throws IOException {
    List<Map<String, String>> rows = predictions("partial-pooling");
    double squares = 0;
    for (Map<String, String> row : rows) {
      assertThat(number(row, "expected_rt")).isCloseTo(number(row, "pooled_rt"), within(0.004));
      assertThat(number(row, "sd")).isCloseTo(number(row, "pooled_sd"), withinPercentage(8));
      assertThat(number(row, "window95")).isCloseTo(1.959964 * number(row, "sd"), within(1e-8));
      squares += Math.pow(number(row, "expected_rt") - number(row, "pooled_rt"), 2);
    }
    assertThat(Math.sqrt(squares / rows.size())).isLessThan(0.0005);

    JsonNode training =
        Cli.ok("model", "inspect", dir.resolve("b"), "--json").json().get("training");
    assertThat(training.get("converged").asInt()).isEqualTo(1);
    for (String scale : List.of("sigma", "tau_b", "tau_comp")) {
      assertThat(training.get(scale).asDouble())
          .isCloseTo(json("summary.json").get("scales").get(scale).asDouble(), withinPercentage(2));
    }
  }

  @Test
  void ridgePredictsAsTheReference() throws IOException {
    assertThat(predictions("ridge"))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(number(row, "expected_rt"))
                  .isCloseTo(number(row, "ridge_rt"), within(1e-6));
              assertThat(number(row, "sd"))
                  .isCloseTo(number(row, "ridge_sd"), withinPercentage(0.1));
            });
    JsonNode scores =
        Cli.ok(
                "evaluate",
                "rt",
                "--bundle",
                dir.resolve("b"),
                "--rows",
                GOLDEN.resolve("predictions.csv"),
                "--json")
            .json();
    json("summary.json")
        .at("/rt/ridge")
        .properties()
        .forEach(
            figure ->
                assertThat(scores.get(figure.getKey()).asDouble())
                    .isCloseTo(figure.getValue().asDouble(), within(1e-6)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"baseline", "mixture_model"})
  void theImportedModelAssignsTheSamePeaks(String method) throws IOException {
    assign(method);
    String[] key = {"sample_set_id", "task_id", "comp_id", "peak_id"};
    var expected = byKey(GOLDEN.resolve("assignments-" + method + ".csv"), key);
    var actual = byKey(dir.resolve("assignments.csv"), key);
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    for (String column : List.of("apex_rt", "expected_rt", "window")) {
      expected.forEach(
          (id, row) ->
              assertThat(number(actual.get(id), column))
                  .isCloseTo(number(row, column), within(1e-6)));
    }
    JsonNode scores =
        Cli.ok(
                "evaluate",
                "assignments",
                "--assignments",
                dir.resolve("assignments.csv"),
                "--truth",
                GOLDEN.resolve("truth.csv"),
                "--json")
            .json();
    json("summary.json")
        .get("assignment")
        .get(method)
        .properties()
        .forEach(
            figure ->
                assertThat(scores.get(figure.getKey()).asDouble())
                    .isCloseTo(figure.getValue().asDouble(), within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"baseline", "mixture_model"})
  void compoundsGetTheSameFiguresUnderEveryMethod(String method) throws IOException {
    assign(method);
    var expected = byKey(GOLDEN.resolve("compounds.csv"), "sample_set_id", "comp_id");
    var actual = new HashMap<>(byKey(dir.resolve("compounds.csv"), "sample_set_id", "comp_id"));
    actual.values().removeIf(row -> row.get("score").isEmpty());
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    Map.of("correction", 1e-6, "score", 1e-5, "p_coherent", 1e-3, "tasks", 0.0)
        .forEach(
            (column, tolerance) ->
                expected.forEach(
                    (id, row) ->
                        assertThat(number(actual.get(id), column))
                            .as(column)
                            .isCloseTo(number(row, column), within(tolerance))));
  }

  @Test
  void mixturesAgreeWithScikitLearn() throws IOException {
    assertThat(json("mixtures.json")).isNotEmpty();
    for (JsonNode expected : json("mixtures.json")) {
      CoherenceMixture mixture =
          CoherenceMixture.fit(numbers(expected.get("scores"))).orElseThrow();
      assertThat(mixture.pCoherent())
          .containsExactly(numbers(expected.get("p_coherent")), within(1e-3));
      for (int i = 0; i < 2; i++) {
        CoherenceMixture.Component part = mixture.components().get(i);
        assertThat(part.weight())
            .isCloseTo(expected.get("weights").get(i).asDouble(), within(1e-3));
        assertThat(part.mean()).isCloseTo(expected.get("means").get(i).asDouble(), within(1e-3));
        assertThat(part.variance())
            .isCloseTo(expected.get("variances").get(i).asDouble(), within(1e-3));
      }
    }
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @Test
  void theDefaultsBeatThePublishedModelsAndMethods() throws IOException {
    JsonNode ablation =
        Cli.ok(
                "evaluate",
                "ablation",
                "--history",
                GOLDEN.resolve("history.csv"),
                "--rows",
                GOLDEN.resolve("predictions.csv"),
                "--tasks",
                GOLDEN.resolve("tasks.csv"),
                "--peaks",
                GOLDEN.resolve("peaks.csv"),
                "--truth",
                GOLDEN.resolve("truth.csv"),
                "--json")
            .json();
    JsonNode published = json("summary.json").get("rt");
    assertThat(ablation.at("/rt/anchored/rmse").asDouble())
        .isLessThan(0.85 * published.at("/ridge/rmse").asDouble());
    assertThat(ablation.at("/rt/anchored/cov95").asDouble()).isBetween(0.93, 0.97);
    assertThat(ablation.at("/rt/lasso/rmse").asDouble())
        .isCloseTo(published.at("/lasso/rmse").asDouble(), withinPercentage(5));
    assertThat(ablation.at("/rt/lasso/width95").asDouble())
        .isCloseTo(published.at("/lasso/width95").asDouble(), withinPercentage(5));
    assertThat(ablation.at("/rt/lasso/cov95").isNull()).isTrue();
    assertThat(ablation.get("assignments"))
        .hasSize(12)
        .filteredOn(row -> row.get("method").asText().equals("posterior"))
        .allSatisfy(
            row ->
                assertThat(row.get("threat_score").asDouble())
                    .isGreaterThan(row.get("model").asText().equals("lasso") ? 0.95 : 0.97));
  }
}
