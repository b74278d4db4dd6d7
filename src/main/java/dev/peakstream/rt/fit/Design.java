package dev.peakstream.rt.fit;

import dev.peakstream.lab.History;
import dev.peakstream.rt.Covariates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A history's covariates as the published models see them: centred, and 0 where missing. */
final class Design {
  private final History history;
  private final Covariates covariates;
  private final double[][] ofSource;

  Design(History history) {
    this.history = history;
    List<String> names = history.covariates();
    double[][] raw =
        history.sources().stream()
            .map(source -> source.conditions().valuesOf(names))
            .toArray(double[][]::new);
    double[] means = new double[names.size()];
    Arrays.setAll(
        means,
        j ->
            IntStream.range(0, history.size())
                .mapToDouble(row -> raw[history.sourceIndex(row)][j])
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    covariates = new Covariates(names, means);
    ofSource =
        history.sources().stream()
            .map(
                source ->
                    Arrays.copyOfRange(covariates.design(source.conditions()), 1, means.length + 1))
            .toArray(double[][]::new);
  }

  Covariates covariates() {
    return covariates;
  }

  double[] x(int row) {
    return ofSource[history.sourceIndex(row)];
  }

  double y(int row) {
    return history.rt(row);
  }
}
