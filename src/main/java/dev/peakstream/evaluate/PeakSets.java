package dev.peakstream.evaluate;

import dev.peakstream.lab.Truth;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Each judged peak with the compounds that it is, those that it was called, and those that had a
 * chance of being it. A compound that the truth does not judge in the peak's task is left out.
 */
final class PeakSets {
  /** A compound in a sample set. */
  record InSet(String sampleSetId, String libraryId, String compId) {
    static InSet of(Truth.Pair pair) {
      return new InSet(pair.sampleSetId(), pair.libraryId(), pair.compId());
    }
  }

  record Peak(Set<InSet> right, Set<InSet> called, Map<InSet, Double> chances) {
    int hits() {
      return (int) called.stream().filter(right::contains).count();
    }
  }

  private final Map<List<String>, Peak> peaks = new LinkedHashMap<>();

  private PeakSets() {}

  static List<Peak> of(Collection<Call> calls, Collection<Call> chances, Truth truth) {
    PeakSets sets = new PeakSets();
    truth
        .rightPeaks()
        .forEach((pair, ids) -> ids.forEach(id -> sets.peak(pair, id).right.add(InSet.of(pair))));
    calls.forEach(
        call ->
            judged(call, truth)
                .ifPresent(pair -> sets.peak(pair, call.peakId()).called.add(InSet.of(pair))));
    chances.forEach(
        chance ->
            judged(chance, truth)
                .ifPresent(
                    pair ->
                        sets.peak(pair, chance.peakId())
                            .chances
                            .put(InSet.of(pair), chance.probability())));
    return List.copyOf(sets.peaks.values());
  }

  private static Optional<Truth.Pair> judged(Call call, Truth truth) {
    return Stream.of(call.pair(), call.pair().inAnyLibrary())
        .filter(truth.rightPeaks()::containsKey)
        .findFirst();
  }

  private Peak peak(Truth.Pair pair, String peakId) {
    return peaks.computeIfAbsent(
        List.of(pair.sampleSetId(), pair.libraryId(), pair.taskId(), peakId),
        added -> new Peak(new HashSet<>(2), new HashSet<>(2), new LinkedHashMap<>(2)));
  }
}
