package dev.peakstream.learn;

import java.util.List;
import java.util.stream.IntStream;

/** What a rule achieves for the labels that it spends, as the mean of several trials. */
public record CurationCurve(
    Acquisition rule, SimulatedCurator curator, List<CurationTrial.Point> points) {
  /** A trial that has run out of peaks keeps its last point. */
  public static CurationCurve of(
      List<CurationTrial> trials, Acquisition rule, SimulatedCurator curator) {
    List<List<CurationTrial.Point>> curves =
        trials.parallelStream().map(trial -> trial.run(rule, curator)).toList();
    int n = trials.size();
    return new CurationCurve(
        rule,
        curator,
        IntStream.range(0, curves.stream().mapToInt(List::size).max().orElseThrow())
            .mapToObj(
                step ->
                    curves.stream()
                        .map(curve -> curve.get(Math.min(step, curve.size() - 1)))
                        .reduce(CurationTrial.Point::plus)
                        .orElseThrow())
            .map(
                sum ->
                    new CurationTrial.Point(
                        sum.labels(),
                        sum.truePositives() / n,
                        sum.falsePositives() / n,
                        sum.falseNegatives() / n))
            .toList());
  }

  /**
   * The labels after which half of the first false positives are gone, or NaN if that never
   * happens.
   */
  public double labelsToHalve() {
    double half = points.get(0).falsePositives() / 2;
    for (int i = 1; i < points.size() && half > 0; i++) {
      CurationTrial.Point before = points.get(i - 1);
      CurationTrial.Point after = points.get(i);
      if (after.falsePositives() <= half) {
        return before.labels()
            + (after.labels() - before.labels())
                * (before.falsePositives() - half)
                / (before.falsePositives() - after.falsePositives());
      }
    }
    return Double.NaN;
  }
}
