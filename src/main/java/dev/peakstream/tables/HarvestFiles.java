package dev.peakstream.tables;

import dev.peakstream.curate.Harvest;
import dev.peakstream.curate.Ledger;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;
import dev.peakstream.lab.Truth;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Writes curators' answers as the tables that the commands read, with a log of every answer. */
public final class HarvestFiles {
  private HarvestFiles() {}

  public static void write(Harvest harvest, Collection<Ledger> ledgers, Path directory) {
    History history = harvest.history();
    OutputFiles.writeInto(
        directory,
        Map.of(
            "history.csv",
            HistoryTable.content(history),
            "tasks.csv",
            tasks(harvest.tasks(), history.covariates()),
            "peaks.csv",
            peaks(harvest.tasks()),
            "truth.csv",
            truth(harvest.truth()),
            "answers.csv",
            log(ledgers)));
  }

  private static OutputFiles.Content tasks(List<Task> tasks, List<String> covariates) {
    return TableWriter.csv(
        ConditionColumns.header(
            List.of("sample_set_id", "task_id"), covariates, "sample_type", "acquired_at"),
        out -> {
          for (Task task : tasks) {
            ConditionColumns.write(
                out.text(task.key().sampleSetId()).text(task.taskId()),
                task.conditions(),
                covariates);
            out.text(task.sampleType()).text(task.acquiredAt()).endRow();
          }
        });
  }

  private static OutputFiles.Content peaks(List<Task> tasks) {
    return TableWriter.csv(
        List.of("sample_set_id", "task_id", "peak_id", "comp_id", "mz", "apex_rt", "intensity"),
        out -> {
          for (Task task : tasks) {
            Peaks peaks = task.peaks();
            for (int i = 0; i < peaks.size(); i++) {
              out.text(task.key().sampleSetId())
                  .text(task.taskId())
                  .text(peaks.id(i))
                  .text(peaks.compId(i))
                  .numbers(peaks.mz(i), peaks.apexRt(i), peaks.intensity(i))
                  .endRow();
            }
          }
        });
  }

  private static OutputFiles.Content truth(Truth truth) {
    return TableWriter.csv(
        List.of("sample_set_id", "task_id", "comp_id", "peak_id", "library_id"),
        out ->
            truth
                .rightPeaks()
                .forEach(
                    (pair, peaks) ->
                        out.text(pair.sampleSetId())
                            .text(pair.taskId())
                            .text(pair.compId())
                            .text(peaks.stream().findAny().orElse(""))
                            .text(pair.libraryId())
                            .endRow()));
  }

  private static OutputFiles.Content log(Collection<Ledger> ledgers) {
    return TableWriter.csv(
        List.of(
            "sample_set_id",
            "comp_id",
            "verdict",
            "status",
            "curator",
            "answered_at",
            "answer_id",
            "library_id"),
        out ->
            ledgers.forEach(
                ledger ->
                    ledger
                        .answers()
                        .forEach(
                            answer ->
                                out.text(answer.key().sampleSetId())
                                    .text(answer.compId())
                                    .text(answer.verdict())
                                    .text(ledger.status(answer))
                                    .text(answer.curator())
                                    .text(answer.at())
                                    .text(answer.id())
                                    .text(answer.key().libraryId())
                                    .endRow())));
  }
}
