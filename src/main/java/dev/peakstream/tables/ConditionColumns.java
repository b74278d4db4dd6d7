package dev.peakstream.tables;

import dev.peakstream.lab.Conditions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns that give a task's species, cluster and standards, in any table that has them. */
final class ConditionColumns {
  private final Table table;
  private final Table.Column species;
  private final Table.Column cluster;
  private final List<Table.Column> covariates;

  // A task's rows usually follow each other, and need parsing only once.
  private List<String> lastCells = List.of();
  private Conditions last = Conditions.UNKNOWN;

  ConditionColumns(Table table) {
    this.table = table;
    species = table.optional("species");
    cluster = table.optional("species_cluster");
    covariates = table.covariates();
  }

  static List<String> header(List<String> before, List<String> covariates, String... after) {
    return Stream.of(before, List.of("species", "species_cluster"), covariates, List.of(after))
        .flatMap(List::stream)
        .toList();
  }

  static void write(TableWriter row, Conditions conditions, List<String> covariates) {
    row.text(conditions.species())
        .text(conditions.cluster())
        .numbers(conditions.valuesOf(covariates));
  }

  List<String> covariateNames() {
    return covariates.stream().map(Table.Column::name).toList();
  }

  Conditions read() {
    List<String> cells = new ArrayList<>(List.of(table.label(species), table.label(cluster)));
    covariates.forEach(column -> cells.add(table.text(column)));
    if (!cells.equals(lastCells)) {
      Map<String, Double> found = new HashMap<>();
      for (Table.Column column : covariates) {
        double rt = table.optionalRt(column);
        if (!Double.isNaN(rt)) {
          found.put(column.name(), rt);
        }
      }
      last = new Conditions(cells.get(0), cells.get(1), found);
      lastCells = cells;
    }
    return last;
  }
}
