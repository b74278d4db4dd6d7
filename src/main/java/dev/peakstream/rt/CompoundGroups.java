package dev.peakstream.rt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** One compound's groups, and the pooled ones that stand in for groups never seen. */
final class CompoundGroups {
  record Choice(Coefficients coefficients, Basis basis) {}

  private final List<Group> groups = new ArrayList<>();
  private final Map<String, Choice> bySpecies = new HashMap<>();
  private final Map<String, List<Group>> byCluster = new HashMap<>();

  // Pooled on first use: most are never asked for, and each is as large as a group.
  private final Map<Optional<String>, Choice> pooled = new ConcurrentHashMap<>();

  void add(Group group) {
    groups.add(group);
    byCluster.computeIfAbsent(group.cluster(), cluster -> new ArrayList<>()).add(group);
    if (group.basis() == Basis.SPECIES) {
      bySpecies.put(group.species(), new Choice(group.coefficients(), Basis.SPECIES));
    }
  }

  long rows() {
    return groups.stream().mapToLong(Group::rows).sum();
  }

  Choice closestTo(String species, String cluster) {
    Choice exact = bySpecies.get(species);
    if (exact != null) {
      return exact;
    }
    List<Group> near = byCluster.get(cluster);
    return near == null
        ? pooled.computeIfAbsent(Optional.empty(), key -> pool(groups, Basis.COMPOUND))
        : pooled.computeIfAbsent(Optional.of(cluster), key -> pool(near, Basis.CLUSTER));
  }

  private static Choice pool(List<Group> parts, Basis basis) {
    return new Choice(Coefficients.pool(parts.stream().map(Group::coefficients).toList()), basis);
  }
}
