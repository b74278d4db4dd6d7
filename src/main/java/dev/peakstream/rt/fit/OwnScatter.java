package dev.peakstream.rt.fit;

import dev.peakstream.lab.History;
import dev.peakstream.lab.Robust;
import dev.peakstream.rt.OneVariance;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.TaskPredictor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures {@code own} for the published models: how far a task lies from its sample set's offset.
 */
final class OwnScatter {
  private static final int SAMPLE_SETS = 200;

  /** Fewer rows than this say nothing about the scatter around their own median. */
  private static final int LEAST_ROWS = 3;

  /** The library's scatter counts as this many rows of each compound. */
  private static final double PRIOR_ROWS = 10;

  private OwnScatter() {}

  /** Empty if the history shows no scatter. */
  static Map<String, Double> estimate(History whole, RtModel model) {
    History history = sample(whole);
    List<TaskPredictor> predictors =
        history.sources().stream().map(source -> model.forTask(source.conditions())).toList();
    Map<String, List<double[]>> deviations = new HashMap<>();
    for (int[] rows :
        history
            .rowsBy(row -> List.of(history.source(row).sampleSetId(), history.compId(row)))
            .values()) {
      String compId = history.compId(rows[0]);
      double[] residuals =
          IntStream.of(rows)
              .mapToDouble(
                  row -> {
                    Prediction prediction =
                        predictors.get(history.sourceIndex(row)).predict(compId);
                    return prediction == null
                        ? Double.NaN
                        : history.rt(row) - prediction.expectedRt();
                  })
              .filter(Double::isFinite)
              .toArray();
      if (residuals.length >= LEAST_ROWS) {
        double centre = Robust.median(residuals);
        double[] centred = DoubleStream.of(residuals).map(residual -> residual - centre).toArray();
        deviations.computeIfAbsent(compId, id -> new ArrayList<>()).add(centred);
      }
    }
    double library = Robust.scale(joined(deviations.values().stream().flatMap(List::stream)));
    Map<String, Double> own = new HashMap<>();
    if (library > 0) {
      whole.compIds().forEach(compId -> own.put(compId, library));
      deviations.forEach(
          (compId, values) -> own.put(compId, shrink(joined(values.stream()), library)));
    }
    return own;
  }

  /** Pools each compound's scatter with that of an earlier model, by their rows. */
  static Map<String, Double> pooled(Map<String, Double> added, RtModel model, OneVariance earlier) {
    Map<String, Double> own = new HashMap<>(added);
    earlier
        .own()
        .forEach(
            (compId, old) -> {
              double share = (double) earlier.support(compId) / Math.max(model.support(compId), 1);
              own.merge(
                  compId,
                  old,
                  (fresh, kept) -> Math.sqrt(share * kept * kept + (1 - share) * fresh * fresh));
            });
    return own;
  }

  private static double[] joined(Stream<double[]> parts) {
    return parts.flatMapToDouble(DoubleStream::of).toArray();
  }

  private static double shrink(double[] deviations, double library) {
    double scale = Robust.scale(deviations);
    return Math.sqrt(
        (deviations.length * scale * scale + PRIOR_ROWS * library * library)
            / (deviations.length + PRIOR_ROWS));
  }

  private static History sample(History history) {
    List<String> sets =
        new ArrayList<>(
            history.sources().stream().map(History.Source::sampleSetId).distinct().toList());
    if (sets.size() <= SAMPLE_SETS) {
      return history;
    }
    Collections.shuffle(sets, new Random(Trainer.SEED));
    Set<String> chosen = Set.copyOf(sets.subList(0, SAMPLE_SETS));
    return history.filter(row -> chosen.contains(history.source(row).sampleSetId()));
  }
}
