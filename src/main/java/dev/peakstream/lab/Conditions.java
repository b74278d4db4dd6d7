package dev.peakstream.lab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that an RT model may know of a task.
 *
 * @param species the sample's matrix; where none is stated, its cluster
 * @param covariates the RT of each standard that was found
 */
public record Conditions(String species, String cluster, Map<String, Double> covariates) {
  public static final Conditions UNKNOWN = new Conditions("", "", Map.of());

  public Conditions {
    species = species.isEmpty() ? cluster : species;
    covariates = Map.copyOf(covariates);
  }

  /** Whether a column of this name holds a covariate. */
  public static boolean isCovariate(String name) {
    return name.startsWith("IS") || name.startsWith("RS") || name.startsWith("ES_");
  }

  /** The same, with further standards. Those that it states already stay as they are. */
  public Conditions withFound(Map<String, Double> found) {
    Map<String, Double> all = new HashMap<>(found);
    all.putAll(covariates);
    return new Conditions(species, cluster, all);
  }

  /** The named covariates in order, with NaN for one that was not found. */
  public double[] valuesOf(List<String> names) {
    return names.stream().mapToDouble(name -> covariates.getOrDefault(name, Double.NaN)).toArray();
  }

  /** Those of the named covariates that were not found. */
  public List<String> missing(List<String> names) {
    return names.stream().filter(name -> !covariates.containsKey(name)).toList();
  }
}
