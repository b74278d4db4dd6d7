package dev.peakstream.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.peakstream.assign.Assignment;
import dev.peakstream.assign.CompoundDecision;
import dev.peakstream.assign.Revision;
import dev.peakstream.lab.IdOrder;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.tables.OutputFiles;
import dev.peakstream.tables.TableWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The files that every way of assigning writes. */
public final class ResultFiles {
  private record Row(Revision revision, CompoundDecision compound, Assignment peak) {}

  private record TaskColumn(String sampleSetId, String taskId) {}

  private record CompoundRow(String compId, String libraryId) {}

  private final List<Revision> revisions;

  private ResultFiles(Collection<Revision> revisions) {
    this.revisions = revisions.stream().sorted(Comparator.comparing(Revision::key)).toList();
  }

  public static void write(
      Collection<Revision> revisions, Path directory, Map<String, OutputFiles.Content> further) {
    ResultFiles files = new ResultFiles(revisions);
    Map<String, OutputFiles.Content> all = new HashMap<>(further);
    all.putAll(
        Map.of(
            "assignments.csv", files.assignments(),
            "compounds.csv", files.compounds(),
            "intensities.csv", files.intensities(),
            "summary.json",
                out -> out.write(Json.text(SummaryJson.of(files.revisions)).getBytes(UTF_8))));
    OutputFiles.writeInto(directory, all);
  }

  private static <T> Comparator<T> byId(Function<T, String> id) {
    return Comparator.comparing(id, IdOrder.NATURAL);
  }

  private OutputFiles.Content assignments() {
    List<Row> rows = new ArrayList<>();
    for (Revision revision : revisions) {
      revision
          .decision()
          .compounds()
          .forEach(
              compound ->
                  compound
                      .assignments()
                      .forEach(peak -> rows.add(new Row(revision, compound, peak))));
    }
    rows.sort(
        byId((Row row) -> row.revision.key().sampleSetId())
            .thenComparing(byId(row -> row.peak.taskId()))
            .thenComparing(byId(row -> row.compound.compId())));
    return TableWriter.csv(
        List.of(
            "sample_set_id",
            "task_id",
            "comp_id",
            "name",
            "peak_id",
            "apex_rt",
            "expected_rt",
            "window",
            "intensity",
            "probability",
            "library_id"),
        out -> {
          for (Row row : rows) {
            Assignment peak = row.peak;
            out.text(row.revision.key().sampleSetId())
                .text(peak.taskId())
                .text(row.compound.compId())
                .text(row.compound.name())
                .text(peak.peakId());
            out.numbers(
                peak.apexRt(),
                peak.expectedRt(),
                peak.window(),
                peak.intensity(),
                peak.probability());
            out.text(row.revision.key().libraryId()).endRow();
          }
        });
  }

  private OutputFiles.Content compounds() {
    List<Map.Entry<SampleSetKey, CompoundDecision>> rows = new ArrayList<>();
    revisions.forEach(
        revision ->
            revision
                .decision()
                .compounds()
                .forEach(compound -> rows.add(Map.entry(revision.key(), compound))));
    rows.sort(
        byId((Map.Entry<SampleSetKey, CompoundDecision> row) -> row.getKey().sampleSetId())
            .thenComparing(byId(row -> row.getValue().compId())));
    return TableWriter.csv(
        List.of(
            "sample_set_id",
            "comp_id",
            "name",
            "decision",
            "reason",
            "tasks",
            "correction",
            "score",
            "p_coherent",
            "probability",
            "basis",
            "library_id"),
        out -> {
          for (Map.Entry<SampleSetKey, CompoundDecision> row : rows) {
            CompoundDecision c = row.getValue();
            out.text(row.getKey().sampleSetId())
                .text(c.compId())
                .text(c.name())
                .text(c.decision())
                .text(c.reason());
            out.numbers(c.tasks(), c.correction(), c.score(), c.pCoherent(), c.probability());
            out.text(c.basis()).text(row.getKey().libraryId()).endRow();
          }
        });
  }

  private OutputFiles.Content intensities() {
    Map<TaskColumn, Integer> columns = new LinkedHashMap<>();
    for (Revision revision : revisions) {
      revision
          .decision()
          .taskIds()
          .forEach(
              task ->
                  columns.putIfAbsent(
                      new TaskColumn(revision.key().sampleSetId(), task), columns.size()));
    }
    Map<CompoundRow, double[]> rows =
        new TreeMap<>(byId(CompoundRow::compId).thenComparing(byId(CompoundRow::libraryId)));
    Map<CompoundRow, String> names = new HashMap<>();
    for (Revision revision : revisions) {
      for (CompoundDecision compound : revision.decision().compounds()) {
        CompoundRow key = new CompoundRow(compound.compId(), revision.key().libraryId());
        names.put(key, compound.name());
        double[] row =
            rows.computeIfAbsent(
                key,
                added -> DoubleStream.generate(() -> Double.NaN).limit(columns.size()).toArray());
        for (Assignment peak : compound.assignments()) {
          row[
                  requireNonNull(
                      columns.get(new TaskColumn(revision.key().sampleSetId(), peak.taskId())))] =
              peak.intensity();
        }
      }
    }
    return TableWriter.csv(
        intensityHeader(columns.keySet()),
        out ->
            rows.forEach(
                (key, row) ->
                    out.text(key.compId)
                        .text(names.get(key))
                        .numbers(row)
                        .text(key.libraryId)
                        .endRow()));
  }

  /** Task ids, each after its sample set's id if any two columns would otherwise share a name. */
  private static List<String> intensityHeader(Collection<TaskColumn> columns) {
    List<String> plain = intensityHeader(columns, TaskColumn::taskId);
    return Set.copyOf(plain).size() == plain.size()
        ? plain
        : intensityHeader(columns, column -> column.sampleSetId + "/" + column.taskId);
  }

  private static List<String> intensityHeader(
      Collection<TaskColumn> columns, Function<TaskColumn, String> name) {
    return Stream.of(
            List.of("comp_id", "name"), columns.stream().map(name).toList(), List.of("library_id"))
        .flatMap(List::stream)
        .toList();
  }
}
