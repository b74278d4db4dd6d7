package dev.peakstream.rt;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Internal;
import dev.peakstream.lab.Library;
import java.util.Map;
import java.util.TreeMap;

/** Each compound's prior chance of being in a sample set. One half where there is no history. */
public record Presence(Map<String, Double> chances) {
  public static final Presence UNKNOWN = new Presence(Map.of());

  /** The share of the history's sample sets that hold the compound, under Jeffreys' prior. */
  public static Presence of(History history, Library library) {
    return of(history.sampleSetIds().size(), history.setsHolding(), library);
  }

  /** The same, from the count of sample sets and of those that hold each compound. */
  @Internal
  public static Presence of(int sets, Map<String, Integer> holding, Library library) {
    Map<String, Double> chances = new TreeMap<>();
    for (Compound compound : library.compounds()) {
      chances.put(compound.id(), (holding.getOrDefault(compound.id(), 0) + 0.5) / (sets + 1));
    }
    return new Presence(chances);
  }

  public double of(String compId) {
    return chances.getOrDefault(compId, 0.5);
  }
}
