package dev.peakstream.evaluate;

import static java.util.Objects.requireNonNull;

import dev.peakstream.assign.Assignment;
import dev.peakstream.assign.CompoundDecision;
import dev.peakstream.assign.Revision;
import dev.peakstream.lab.IdOrder;
import dev.peakstream.lab.Internal;
import dev.peakstream.lab.SampleSetKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compound on which two decisions of a sample set disagree.
 *
 * @param before null, like {@code after}, where that library lacks the compound
 * @param tasks in how many tasks its peak differs
 */
@Internal
public record Change(
    SampleSetKey key,
    String compId,
    @Nullable CompoundDecision before,
    @Nullable CompoundDecision after,
    int tasks) {

  /** Compares the sample sets that both sides have. */
  public static List<Change> between(Collection<Revision> before, Collection<Revision> after) {
    Map<SampleSetKey, Revision> earlier =
        before.stream().collect(Collectors.toMap(Revision::key, revision -> revision));
    List<Change> changes = new ArrayList<>();
    for (Revision revision : after) {
      Revision other = earlier.get(revision.key());
      if (other != null) {
        Map<String, CompoundDecision> was = byId(other);
        Map<String, CompoundDecision> is = byId(revision);
        Stream.concat(was.keySet().stream(), is.keySet().stream())
            .distinct()
            .sorted(IdOrder.NATURAL)
            .map(
                id ->
                    new Change(
                        revision.key(),
                        id,
                        was.get(id),
                        is.get(id),
                        differingTasks(was.get(id), is.get(id))))
            .filter(change -> change.tasks > 0)
            .forEach(changes::add);
      }
    }
    return changes;
  }

  private static Map<String, CompoundDecision> byId(Revision revision) {
    return revision.decision().compounds().stream()
        .collect(Collectors.toMap(CompoundDecision::compId, compound -> compound));
  }

  private static int differingTasks(@Nullable CompoundDecision a, @Nullable CompoundDecision b) {
    Map<String, Set<String>> first = peaks(a);
    Map<String, Set<String>> second = peaks(b);
    return (int)
        Stream.concat(first.keySet().stream(), second.keySet().stream())
            .distinct()
            .filter(task -> !Objects.equals(first.get(task), second.get(task)))
            .count();
  }

  private static Map<String, Set<String>> peaks(@Nullable CompoundDecision compound) {
    return compound == null
        ? Map.of()
        : compound.assignments().stream()
            .collect(
                Collectors.groupingBy(
                    Assignment::taskId,
                    Collectors.mapping(Assignment::peakId, Collectors.toSet())));
  }

  public String name() {
    return requireNonNull(after != null ? after : before).name();
  }
}
