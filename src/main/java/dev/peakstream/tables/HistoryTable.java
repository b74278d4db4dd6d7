package dev.peakstream.tables;

import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Progress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The history table: one measured RT in each row. */
public final class HistoryTable {
  private static final int ROWS_PER_REPORT = 100_000;
  private static final Shape SHAPE =
      Shape.of("history", "sample_set_id", "task_id", "comp_id", "rt");

  private record Ids(String sampleSet, String task, String worksheet) {}

  /** A task's place among the sources, kept because hashing its standards for each row is slow. */
  private record Known(Conditions conditions, int index) {}

  private HistoryTable() {}

  public static History read(TableFile file, Progress progress) {
    return Table.read(file, SHAPE, table -> read(table, progress));
  }

  private static History read(Table table, Progress progress) {
    Table.Column sampleSet = table.required("sample_set_id");
    Table.Column task = table.required("task_id");
    Table.Column compound = table.required("comp_id");
    Table.Column rt = table.required("rt");
    Table.Column worksheet = table.optional("worksheet_id");
    ConditionColumns columns = new ConditionColumns(table);
    History.Builder rows = new History.Builder(columns.covariateNames());
    Map<String, String> clusters = new HashMap<>();
    Map<Ids, Known> sources = new HashMap<>();
    boolean clusterLeftOut = false;
    for (long count = 1; table.next(); count++) {
      Conditions conditions = columns.read();
      if (conditions.cluster().isEmpty()) {
        clusterLeftOut = true;
      } else {
        String before = clusters.putIfAbsent(conditions.species(), conditions.cluster());
        if (before != null && !before.equals(conditions.cluster())) {
          throw table.error(
              table.optional("species_cluster"),
              "species "
                  + Cells.quote(conditions.species())
                  + " is in cluster "
                  + Cells.quote(conditions.cluster())
                  + " here, but in "
                  + Cells.quote(before)
                  + " above; give it a name of its own in each");
        }
      }
      Ids ids = new Ids(table.id(sampleSet), table.id(task), table.optionalLabel(worksheet));
      Known source = sources.get(ids);
      if (source == null || !source.conditions.equals(conditions)) {
        source =
            new Known(
                conditions,
                rows.indexOf(
                    new History.Source(ids.sampleSet, ids.task, ids.worksheet, conditions)));
        sources.put(ids, source);
      }
      rows.add(source.index, table.id(compound), table.rt(rt));
      if (count % ROWS_PER_REPORT == 0) {
        progress.report(String.format(Locale.ROOT, "read %,d rows", count));
      }
    }
    History history = rows.build();
    List<String> covariates = columns.covariateNames();
    return (clusterLeftOut && !clusters.isEmpty()) || !covariates.equals(history.covariates())
        ? history.withSources(covariates, source -> withCluster(source, clusters))
        : history;
  }

  private static History.Source withCluster(History.Source source, Map<String, String> clusters) {
    Conditions stated = source.conditions();
    return source.with(
        new Conditions(
            stated.species(), clusters.getOrDefault(stated.species(), ""), stated.covariates()));
  }

  static OutputFiles.Content content(History history) {
    return TableWriter.csv(
        ConditionColumns.header(
            List.of("sample_set_id", "task_id"), history.covariates(), "comp_id", "rt"),
        out -> {
          for (int row = 0; row < history.size(); row++) {
            History.Source source = history.source(row);
            ConditionColumns.write(
                out.text(source.sampleSetId()).text(source.taskId()),
                source.conditions(),
                history.covariates());
            out.text(history.compId(row)).numbers(history.rt(row)).endRow();
          }
        });
  }
}
