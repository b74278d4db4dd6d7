package dev.peakstream.rt.fit;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a history adds to a digest.
 *
 * @param rows those of the sample sets that the digest lacks, each species in the cluster that it
 *     had before
 * @param repeated the ids of the other sample sets
 * @param changed those among them whose rows are not the same as before
 */
public record Update(History rows, List<String> repeated, List<String> changed) {
  public static Update of(Digest digest, History history) {
    Map<String, Long> checksums = Digest.checksums(history);
    List<String> repeated =
        history.sampleSetIds().stream().filter(digest.sampleSets()::containsKey).toList();
    Map<String, String> clusters = new HashMap<>();
    digest.sums().tasks().forEach(task -> clusters.put(task.species(), task.cluster()));
    History rows =
        history.filter(row -> !digest.sampleSets().containsKey(history.source(row).sampleSetId()));
    return new Update(
        rows.withSources(
            rows.covariates(),
            source -> source.with(inKnownCluster(source.conditions(), clusters))),
        repeated,
        repeated.stream()
            .filter(id -> !Objects.equals(checksums.get(id), digest.sampleSets().get(id)))
            .toList());
  }

  private static Conditions inKnownCluster(Conditions task, Map<String, String> clusters) {
    String known = clusters.getOrDefault(task.species(), task.cluster());
    if (!task.cluster().isEmpty() && !known.isEmpty() && !task.cluster().equals(known)) {
      throw new BadInputException(
          "species '"
              + task.species()
              + "' is in cluster '"
              + task.cluster()
              + "' in the new rows, but in '"
              + known
              + "' in the bundle; give it a name of its own in each");
    }
    return new Conditions(task.species(), known, task.covariates());
  }
}
