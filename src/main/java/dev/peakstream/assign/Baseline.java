package dev.peakstream.assign;

import dev.peakstream.lab.Compound;
import dev.peakstream.rt.Prediction;
import java.util.ArrayList;
import java.util.List;

/**
 * The published selection of one compound's peaks (Metabolon's report, sections 2.8 and 2.9).
 *
 * <ol>
 *   <li>Keep the candidates inside the window.
 *   <li>Take the centre of their Δ over all tasks as the correction factor CF.
 *   <li>In each task keep the candidate nearest to CF, unless it lies outside the buffer.
 *   <li>Score each kept peak {@code −½ (((Δ − CF)/σ)² + ln σ²)} with σ = window / 1.96, and
 *       average.
 * </ol>
 */
final class Baseline {
  private Baseline() {}

  static CompoundDecision decide(Evidence evidence, Settings settings) {
    if (!settings.calls(evidence.compound())) {
      return ignored(evidence, Reason.NOT_CALLED, Double.NaN, Double.NaN);
    } else if (evidence.basis() == null) {
      return ignored(evidence, Reason.NO_MODEL, Double.NaN, Double.NaN);
    } else if (evidence.byTask().isEmpty()) {
      return ignored(evidence, Reason.NO_CANDIDATES, Double.NaN, 0);
    }
    List<List<Candidate>> inWindow = evidence.inWindow(settings);
    if (inWindow.isEmpty()) {
      return ignored(evidence, Reason.OUTSIDE_WINDOW, Double.NaN, 0);
    }
    double correction =
        settings
            .centring()
            .centre(
                inWindow.stream().flatMap(List::stream).mapToDouble(Candidate::delta).toArray());
    List<Assignment> kept = new ArrayList<>();
    double scores = 0;
    for (List<Candidate> candidates : inWindow) {
      Candidate nearest = Candidate.nearest(candidates, correction);
      double distance = Math.abs(nearest.delta() - correction);
      if (distance <= settings.buffer().minutes(nearest.prediction())) {
        double sigma = nearest.window(settings) / Prediction.Z95;
        scores -= (Math.pow(distance / sigma, 2) + Math.log(sigma * sigma)) / 2;
        kept.add(nearest.assigned(settings, 1));
      }
    }
    if (kept.isEmpty()) {
      return ignored(evidence, Reason.OUTSIDE_BUFFER, correction, 0);
    }
    Compound compound = evidence.compound();
    return new CompoundDecision(
        compound.id(),
        compound.name(),
        null,
        kept.size(),
        correction,
        scores / kept.size(),
        Double.NaN,
        1,
        evidence.basis(),
        kept);
  }

  private static CompoundDecision ignored(
      Evidence evidence, Reason reason, double correction, double probability) {
    Compound compound = evidence.compound();
    return new CompoundDecision(
        compound.id(),
        compound.name(),
        reason,
        0,
        correction,
        Double.NaN,
        Double.NaN,
        probability,
        evidence.basis(),
        List.of());
  }
}
