package dev.peakstream.evaluate;

import dev.peakstream.lab.History;
import dev.peakstream.lab.IdOrder;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.TaskPredictor;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A model's scores on measured rows.
 *
 * @param seen over the compounds that the model's history has
 * @param bySupport by the count of the compound's rows in the model's history
 */
public record RtEvaluation(
    RtScores overall,
    RtScores seen,
    Map<String, RtScores> byCluster,
    Map<String, RtScores> bySupport) {

  public static RtEvaluation of(RtModel model, History rows) {
    List<TaskPredictor> predictors =
        rows.sources().stream().map(source -> model.forTask(source.conditions())).toList();
    double[] errors = new double[rows.size()];
    double[] windows = new double[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      Prediction prediction = predictors.get(rows.sourceIndex(row)).predict(rows.compId(row));
      errors[row] = prediction == null ? Double.NaN : prediction.expectedRt() - rows.rt(row);
      windows[row] = prediction == null ? Double.NaN : prediction.window95();
    }
    Map<String, Long> support =
        rows.compIds().stream().collect(Collectors.toMap(id -> id, model::support));
    IntFunction<Long> supportOf = row -> support.getOrDefault(rows.compId(row), 0L);
    Function<int[], RtScores> score =
        chosen -> RtScores.of(chosen, errors, windows, model.kind().claimsCoverage());
    return new RtEvaluation(
        score.apply(IntStream.range(0, rows.size()).toArray()),
        score.apply(
            IntStream.range(0, rows.size()).filter(row -> supportOf.apply(row) > 0).toArray()),
        scoreEach(rows.rowsBy(row -> rows.source(row).conditions().cluster()), score),
        scoreEach(rows.rowsBy(row -> supportBand(supportOf.apply(row))), score));
  }

  private static Map<String, RtScores> scoreEach(
      Map<String, int[]> parts, Function<int[], RtScores> score) {
    Map<String, RtScores> scores = new TreeMap<>(IdOrder.NATURAL);
    parts.forEach((name, rows) -> scores.put(name, score.apply(rows)));
    return scores;
  }

  private static String supportBand(long rows) {
    if (rows == 0) {
      return "0";
    }
    long from = (long) Math.pow(10, Long.toString(rows).length() - 1);
    return from + "-" + (10 * from - 1);
  }
}
