package dev.peakstream.assign;

import dev.peakstream.assign.softmax.Contest;
import dev.peakstream.assign.softmax.SoftmaxPredictor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns each peak's distribution into decisions. A peak may go to several compounds, and several
 * peaks of a task to one.
 */
final class SoftmaxDecisions {
  /**
   * Keeps a compound's decision inside one Kafka record. Its least probable candidates are left
   * out.
   */
  private static final int MAX_CANDIDATES = 200_000;

  private record Option(Contest contest, double probability, boolean called) {}

  private final SampleSet set;
  private final Settings settings;
  private final Map<String, List<Option>> options = new HashMap<>();

  SoftmaxDecisions(
      SampleSet set, List<Contest> contests, SoftmaxPredictor predictor, Settings settings) {
    this.set = set;
    this.settings = settings;
    List<double[]> distributions = contests.parallelStream().map(predictor::distribution).toList();
    for (int i = 0; i < contests.size(); i++) {
      Contest contest = contests.get(i);
      double[] p = distributions.get(i);
      for (int k = 0; k < contest.none(); k++) {
        options
            .computeIfAbsent(contest.compIds().get(k), id -> new ArrayList<>())
            .add(new Option(contest, p[k], settings.callsOption(p, k)));
      }
    }
  }

  /** Replaces a published decision, and keeps its figures. */
  CompoundDecision decide(CompoundDecision published) {
    List<Option> own = options.getOrDefault(published.compId(), List.of());
    if (own.size() > MAX_CANDIDATES) {
      own =
          own.stream()
              .sorted(Comparator.comparingDouble(Option::probability).reversed())
              .limit(MAX_CANDIDATES)
              .toList();
    }
    List<Assignment> called = new ArrayList<>();
    List<Chance> chances = new ArrayList<>();
    List<Map.Entry<Candidate, Option>> sorted =
        own.stream()
            .map(
                option ->
                    Map.entry(
                        set.candidate(
                            published.compId(), option.contest.task(), option.contest.peak()),
                        option))
            .sorted(
                Map.Entry.comparingByKey(
                    Comparator.comparingInt(Candidate::taskIndex).thenComparing(Candidate.EARLIER)))
            .toList();
    for (Map.Entry<Candidate, Option> entry : sorted) {
      Candidate candidate = entry.getKey();
      chances.add(
          new Chance(candidate.task().taskId(), candidate.peakId(), entry.getValue().probability));
      if (entry.getValue().called) {
        called.add(candidate.assigned(settings, entry.getValue().probability));
      }
    }
    CompoundDecision decided =
        !published.wasJudged()
            ? published
            : published.calling(
                called,
                own.isEmpty() ? Reason.OUTSIDE_WINDOW : Reason.UNLIKELY,
                own.stream().mapToDouble(Option::probability).max().orElse(0));
    return decided.with(chances);
  }
}
