package dev.peakstream.assign.softmax;

import java.util.HashMap;
import java.util.Map;

/**
 * What labels have added to the Beta(1, 1) priors of presence.
 *
 * @param nulls the count of peaks that were no compound
 */
public record PresenceCounts(Map<Key, Count> counts, double nulls) {
  public static final PresenceCounts NONE = new PresenceCounts(Map.of(), 0);

  /** A compound in a species. */
  public record Key(String species, String compId) {}

  /** What is added to α, and to β. */
  public record Count(double found, double passedOver) {
    public static final Count ZERO = new Count(0, 0);

    public Count plus(Count other) {
      return new Count(found + other.found, passedOver + other.passedOver);
    }

    /** The mean of the Beta whose two prior observations have this mean. */
    double chance(double prior) {
      return (2 * prior + found) / (2 + found + passedOver);
    }
  }

  public PresenceCounts plus(PresenceCounts other) {
    Map<Key, Count> all = new HashMap<>(counts);
    other.counts.forEach((key, count) -> all.merge(key, count, Count::plus));
    return new PresenceCounts(all, nulls + other.nulls);
  }

  Count of(String species, String compId) {
    return counts.getOrDefault(new Key(species, compId), Count.ZERO);
  }
}
