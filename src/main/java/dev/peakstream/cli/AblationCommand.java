package dev.peakstream.cli;

import dev.peakstream.assign.Settings;
import dev.peakstream.evaluate.Ablation;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.report.Json;
import dev.peakstream.report.ScoreReport;
import dev.peakstream.tables.AnswerTables;
import dev.peakstream.tables.HistoryTable;
import dev.peakstream.tables.LibraryTable;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "ablation",
    description =
        "Train every model, and score it under every method, beside a lookup of library RTs.")
final class AblationCommand implements Runnable {
  @Option(
      names = "--history",
      required = true,
      paramLabel = "FILE",
      description = "What the models are trained on.")
  private Path historyFile;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "The compounds (default: those of the history).")
  private @Nullable Path libraryFile;

  @Mixin private LibraryOption libraryId;

  @Option(
      names = "--rows",
      paramLabel = "FILE",
      description = "Later history, to score RTs on as well.")
  private @Nullable Path laterFile;

  @Mixin private TaskOptions tasks;

  @Option(names = "--truth", required = true, paramLabel = "FILE", description = "The right peaks.")
  private Path truthFile;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private MethodOptions method;
  @Mixin private Console console;

  @Override
  public void run() {
    TableOptions tables = tasks.tables;
    Settings settings = method.overrides().apply(Settings.DEFAULT);
    History history = HistoryTable.read(tables.file(historyFile), console::progress);
    History later =
        laterFile == null ? null : HistoryTable.read(tables.file(laterFile), console::progress);
    Library library =
        libraryFile == null
            ? Library.ofIds(libraryId.id(), history.compIds())
            : LibraryTable.read(tables.file(libraryFile), libraryId.id());
    SortedMap<SampleSetKey, List<Task>> sets = tasks.read(List.of(library.id()));
    Ablation ablation =
        Ablation.of(
            history,
            later,
            new Ablation.Trial(
                library, settings, sets.values(), AnswerTables.readTruth(tables.file(truthFile))),
            console::progress);
    console.print(json ? Json.text(ScoreReport.json(ablation)) : ScoreReport.text(ablation));
  }
}
