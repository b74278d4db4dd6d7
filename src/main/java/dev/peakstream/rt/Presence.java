package dev.peakstream.rt;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Each compound's prior chance of being in a sample set. One half where there is no history. */
public record Presence(Map<String, Double> chances) {
  public static final Presence UNKNOWN = new Presence(Map.of());

  /** The share of the history's sample sets that hold the compound, under Jeffreys' prior. */
  public static Presence of(History history, Library library) {
    long sets = history.sources().stream().map(History.Source::sampleSetId).distinct().count();
    Map<String, int[]> rows = history.rowsBy(history::compId);
    Map<String, Double> chances = new TreeMap<>();
    for (Compound compound : library.compounds()) {
      long holding =
          IntStream.of(rows.getOrDefault(compound.id(), new int[0]))
              .mapToObj(row -> history.source(row).sampleSetId())
              .distinct()
              .count();
      chances.put(compound.id(), (holding + 0.5) / (sets + 1));
    }
    return new Presence(chances);
  }

  public double of(String compId) {
    return chances.getOrDefault(compId, 0.5);
  }
}
