package dev.peakstream.evaluate;

import dev.peakstream.lab.Internal;
import dev.peakstream.lab.Truth;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The measures of the two-stage design, in which a peak may be several compounds or none. One that
 * needs every candidate's probability is NaN without those. A compound counts once for each sample
 * set.
 *
 * @param macroF1 like {@code jaccard} and {@code cardinalityError}, a mean over the peaks that are
 *     right or called
 * @param nullAssignmentRate the share of the candidates that are no compound, but were called
 * @param coverage the mean share of a present compound's peaks that were called for it
 * @param decoyShareOfFalsePositives a decoy is a compound that the truth judges and never finds
 */
@Internal
public record ManyToManyScores(
    double microF1,
    double macroF1,
    double jaccard,
    double cardinalityError,
    double nullAssignmentRate,
    double compoundPrecision,
    double compoundRecall,
    double compoundF1,
    double coverage,
    double decoyShareOfFalsePositives,
    double decoysCalled,
    PeakCalibration calibration) {

  /** {@code chances} holds every candidate with its probability, or nothing. */
  public static ManyToManyScores of(Collection<Call> calls, Collection<Call> chances, Truth truth) {
    List<PeakSets.Peak> all = PeakSets.of(calls, chances, truth);
    List<PeakSets.Peak> peaks =
        all.stream().filter(peak -> !peak.right().isEmpty() || !peak.called().isEmpty()).toList();
    Map<PeakSets.InSet, DoubleSummaryStatistics> present = new HashMap<>();
    peaks.forEach(
        peak ->
            peak.right()
                .forEach(
                    compound ->
                        present
                            .computeIfAbsent(compound, added -> new DoubleSummaryStatistics())
                            .accept(peak.called().contains(compound) ? 1 : 0)));
    Set<PeakSets.InSet> called =
        peaks.stream().flatMap(peak -> peak.called().stream()).collect(Collectors.toSet());
    double found = (double) called.stream().filter(present::containsKey).count();
    ToDoubleFunction<PeakSets.Peak> sizes = peak -> peak.right().size() + peak.called().size();
    return new ManyToManyScores(
        2 * mean(peaks.stream(), PeakSets.Peak::hits) / mean(peaks.stream(), sizes),
        mean(peaks.stream(), peak -> 2.0 * peak.hits() / sizes.applyAsDouble(peak)),
        mean(peaks.stream(), peak -> peak.hits() / (sizes.applyAsDouble(peak) - peak.hits())),
        mean(peaks.stream(), peak -> Math.abs(peak.called().size() - peak.right().size())),
        chances.isEmpty()
            ? Double.NaN
            : mean(
                all.stream().filter(peak -> peak.right().isEmpty()),
                peak -> peak.called().isEmpty() ? 0 : 1),
        found / called.size(),
        found / present.size(),
        2 * found / (called.size() + present.size()),
        mean(present.values().stream(), DoubleSummaryStatistics::getAverage),
        mean(
            peaks.stream()
                .flatMap(
                    peak ->
                        peak.called().stream()
                            .filter(compound -> !peak.right().contains(compound))),
            compound -> present.containsKey(compound) ? 0 : 1),
        mean(
            truth.rightPeaks().keySet().stream()
                .map(PeakSets.InSet::of)
                .distinct()
                .filter(compound -> !present.containsKey(compound)),
            decoy -> called.contains(decoy) ? 1 : 0),
        PeakCalibration.of(chances.isEmpty() ? List.of() : all));
  }

  private static <T> double mean(Stream<T> items, ToDoubleFunction<T> value) {
    return items.mapToDouble(value).average().orElse(Double.NaN);
  }
}
