package dev.peakstream.tables;

import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;
import dev.peakstream.lab.Truth;
import dev.peakstream.simulate.SimulatedLab;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes a simulated lab as the tables that the commands read. */
public final class SimulatedFiles {
  private SimulatedFiles() {}

  public static void write(SimulatedLab lab, Path directory) {
    OutputFiles.writeInto(
        directory,
        Map.of(
            "library.csv", LibraryTable.content(lab.library()),
            "history.csv", HistoryTable.content(lab.history()),
            "history-later.csv", HistoryTable.content(lab.later()),
            "tasks.csv", tasks(lab.tasks(), lab.history().covariates()),
            "peaks.csv", peaks(lab.tasks()),
            "truth.csv", truth(lab.truth())));
  }

  private static TableWriter ids(TableWriter row, Task task) {
    return row.text(task.key().sampleSetId()).text(task.taskId());
  }

  private static OutputFiles.Content tasks(List<Task> tasks, List<String> covariates) {
    return TableWriter.csv(
        ConditionColumns.header(List.of("sample_set_id", "task_id"), covariates),
        out -> {
          for (Task task : tasks) {
            ConditionColumns.write(ids(out, task), task.conditions(), covariates);
            out.endRow();
          }
        });
  }

  private static OutputFiles.Content peaks(List<Task> tasks) {
    return TableWriter.csv(
        List.of("sample_set_id", "task_id", "peak_id", "mz", "apex_rt", "intensity"),
        out -> {
          for (Task task : tasks) {
            Peaks peaks = task.peaks();
            for (int i = 0; i < peaks.size(); i++) {
              ids(out, task)
                  .text(peaks.id(i))
                  .numbers(peaks.mz(i), peaks.apexRt(i), peaks.intensity(i))
                  .endRow();
            }
          }
        });
  }

  private static OutputFiles.Content truth(Truth truth) {
    return TableWriter.csv(
        List.of("sample_set_id", "task_id", "comp_id", "peak_id"),
        out ->
            truth
                .rightPeaks()
                .forEach(
                    (pair, peaks) ->
                        out.text(pair.sampleSetId())
                            .text(pair.taskId())
                            .text(pair.compId())
                            .text(peaks.stream().findAny().orElse(""))
                            .endRow()));
  }
}
