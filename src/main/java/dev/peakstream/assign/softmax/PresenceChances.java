package dev.peakstream.assign.softmax;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Library;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The presence priors π of a library's compounds. A compound's Beta prior is centred on the mean
 * chance of the other compounds of its class in that species, so it is Beta(1, 1) until they have
 * labels.
 */
public final class PresenceChances {
  private final PresenceCounts counts;
  private final Library library;
  private final Map<String, Map<String, Double>> bySpecies = new ConcurrentHashMap<>();

  public PresenceChances(PresenceCounts counts, Library library) {
    this.counts = counts;
    this.library = library;
  }

  public double of(String species, String compId) {
    return bySpecies.computeIfAbsent(species, this::chances).getOrDefault(compId, 0.5);
  }

  public double ofNull() {
    return (1 + counts.nulls()) / (2 + counts.nulls());
  }

  private Map<String, Double> chances(String species) {
    ToDoubleFunction<Compound> alone = compound -> counts.of(species, compound.id()).chance(0.5);
    Map<String, Double> chances = new HashMap<>();
    library.compounds().stream()
        .collect(Collectors.groupingBy(Compound::compoundClass))
        .forEach(
            (name, members) -> {
              double total = members.stream().mapToDouble(alone).sum();
              for (Compound compound : members) {
                double others =
                    name.isEmpty() || members.size() == 1
                        ? 0.5
                        : (total - alone.applyAsDouble(compound)) / (members.size() - 1);
                chances.put(compound.id(), counts.of(species, compound.id()).chance(others));
              }
            });
    return chances;
  }
}
