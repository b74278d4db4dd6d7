package dev.peakstream.assign;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.Standards;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Looks among a task's peaks for the library's standards that the task does not state. Given the
 * other standards, one lies at N(m, v). It takes the candidate of the greatest {@code ln intensity
 * − z²/2}, since a spiked compound is rarely faint. A few rounds let the finds correct each other.
 */
final class StandardFinder {
  private static final int ROUNDS = 3;

  private final Standards standards;
  private final MassMatcher matcher;

  /** From a compound's index in the library to its index among the model's standards. */
  private final Map<Integer, Integer> places = new TreeMap<>();

  private final BitSet isStandard = new BitSet();

  StandardFinder(Library library, RtModel model, MassMatcher matcher) {
    standards = model.standards();
    this.matcher = matcher;
    for (Compound compound : library.standards()) {
      int place = standards.names().indexOf(compound.covariate());
      if (place >= 0) {
        places.put(library.indexOf(compound.id()), place);
        isStandard.set(library.indexOf(compound.id()));
      }
    }
  }

  Conditions complete(Task task) {
    double[] values = task.conditions().valuesOf(standards.names());
    Map<Integer, List<Integer>> candidates = candidates(task.peaks(), values);
    for (int round = 0; round < ROUNDS && !candidates.isEmpty(); round++) {
      double[] before = values.clone();
      candidates.forEach(
          (place, peaks) -> values[place] = pick(place, before, task.peaks(), peaks));
    }
    Map<String, Double> found = new HashMap<>();
    candidates.keySet().stream()
        .filter(place -> !Double.isNaN(values[place]))
        .forEach(place -> found.put(standards.names().get(place), values[place]));
    return found.isEmpty() ? task.conditions() : task.conditions().withFound(found);
  }

  private Map<Integer, List<Integer>> candidates(Peaks peaks, double[] stated) {
    Map<Integer, List<Integer>> candidates = new TreeMap<>();
    boolean wanted = places.values().stream().anyMatch(place -> Double.isNaN(stated[place]));
    for (int p = 0; wanted && p < peaks.size(); p++) {
      int peak = p;
      matcher.match(
          peaks,
          peak,
          compound -> {
            Integer place = isStandard.get(compound) ? places.get(compound) : null;
            if (place != null && Double.isNaN(stated[place])) {
              candidates.computeIfAbsent(place, added -> new ArrayList<>()).add(peak);
            }
          });
    }
    return candidates;
  }

  /** Returns NaN if no candidate is near enough. */
  private double pick(int place, double[] values, Peaks peaks, List<Integer> candidates) {
    double[] others = values.clone();
    others[place] = Double.NaN;
    Standards.Repair repair = standards.repair(others);
    double expected = standards.means()[place] + repair.x()[place];
    double variance =
        repair.gaps().get(place, place) * Math.max(repair.unrest(), 1)
            + Math.pow(standards.resolution() / Standards.MISPICK_Z, 2);
    ToDoubleFunction<Integer> z2 = peak -> Math.pow(peaks.apexRt(peak) - expected, 2) / variance;
    ToDoubleFunction<Integer> score =
        peak ->
            (peaks.intensity(peak) > 0 ? Math.log1p(peaks.intensity(peak)) : 0)
                - z2.applyAsDouble(peak) / 2;
    return candidates.stream()
        .filter(peak -> z2.applyAsDouble(peak) <= Standards.MISPICK_Z * Standards.MISPICK_Z)
        .max(Comparator.comparingDouble(score).thenComparingDouble(peaks::apexRt))
        .map(peaks::apexRt)
        .orElse(Double.NaN);
  }
}
