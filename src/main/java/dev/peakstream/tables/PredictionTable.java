package dev.peakstream.tables;

import dev.peakstream.lab.Conditions;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.TaskPredictor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Copies a table of rows, and adds each row's prediction. */
public final class PredictionTable {
  private static final List<String> ADDED = List.of("expected_rt", "sd", "window95", "basis");

  /**
   * What was written.
   *
   * @param absentStandards the model's standards for which the table has no column
   */
  public record Outcome(long rows, long predicted, List<String> absentStandards) {}

  private final Table table;
  private final RtModel model;
  private long rows;
  private long predicted;

  private PredictionTable(Table table, RtModel model) {
    this.table = table;
    this.model = model;
  }

  /** Columns of an earlier prediction are replaced. */
  public static Outcome write(TableFile rows, RtModel model, Path out) {
    return Table.read(rows, table -> new PredictionTable(table, model).write(out));
  }

  private Outcome write(Path out) {
    Table.Column compound = table.required("comp_id");
    ConditionColumns conditions = new ConditionColumns(table);
    List<Table.Column> kept =
        table.columns().stream()
            .filter(column -> !ADDED.contains(Header.canonical(column.name())))
            .toList();
    List<String> header =
        Stream.concat(kept.stream().map(Table.Column::name), ADDED.stream()).toList();
    OutputFiles.write(
        out, TableWriter.named(out, header, writer -> copy(compound, conditions, kept, writer)));
    return new Outcome(
        rows,
        predicted,
        model.covariateNames().stream()
            .filter(name -> !conditions.covariateNames().contains(name))
            .toList());
  }

  private void copy(
      Table.Column compound, ConditionColumns columns, List<Table.Column> kept, TableWriter out) {
    Conditions conditions = Conditions.UNKNOWN;
    TaskPredictor predictor = model.forTask(conditions);
    for (; table.next(); rows++) {
      Conditions next = columns.read();
      if (!next.equals(conditions)) {
        conditions = next;
        predictor = model.forTask(next);
      }
      Prediction prediction = predictor.predict(table.id(compound));
      kept.forEach(column -> out.text(table.text(column)));
      if (prediction == null) {
        ADDED.forEach(column -> out.text(null));
      } else {
        out.numbers(prediction.expectedRt(), prediction.sd(), prediction.window95())
            .text(prediction.basis());
        predicted++;
      }
      out.endRow();
    }
  }
}
