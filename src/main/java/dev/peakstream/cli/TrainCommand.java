package dev.peakstream.cli;

import dev.peakstream.bundle.Bundle;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.fit.Fit;
import dev.peakstream.rt.fit.Trainer;
import dev.peakstream.rt.fit.TrainingOptions;
import dev.peakstream.tables.EmbeddingTable;
import dev.peakstream.tables.HistoryTable;
import dev.peakstream.tables.LibraryTable;
import dev.peakstream.tables.OutputFiles;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Fit a retention time model, and write it as a bundle.")
final class TrainCommand implements Runnable {
  @Option(
      names = "--history",
      required = true,
      paramLabel = "FILE",
      description = "Past RTs of compounds, with each task's standards.")
  private Path historyFile;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "The compounds, with their m/z (default: those of the history).")
  private @Nullable Path libraryFile;

  @Mixin private LibraryOption libraryId;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "partial-pooling (default) or ridge.")
  private ModelKind kind = ModelKind.DEFAULT;

  @Option(
      names = "--embeddings",
      paramLabel = "FILE",
      description = "Numbers that describe each compound's chemistry, for partial-pooling.")
  private @Nullable Path embeddingsFile;

  @Option(
      names = "--cap",
      paramLabel = "N",
      description = "Keep at most N rows of each species and compound.")
  private int cap = Integer.MAX_VALUE;

  @Option(
      names = "--lambda",
      paramLabel = "X",
      description = "The ridge penalty on slopes (default 0.0003).")
  private double lambda = TrainingOptions.PUBLISHED_LAMBDA;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "BUNDLE",
      description = "The bundle to write.")
  private Path out;

  @Mixin private TableOptions tables;
  @Mixin private Console console;

  @Override
  public void run() {
    if (embeddingsFile != null && kind != ModelKind.PARTIAL_POOLING) {
      throw new BadInputException(
          "--embeddings needs --model partial-pooling; " + kind + " has no chemistry term");
    }
    OutputFiles.checkFile(out, historyFile, libraryFile, embeddingsFile);
    History history = HistoryTable.read(tables.file(historyFile), console::progress);
    Library library =
        libraryFile == null
            ? Library.ofIds(libraryId.id(), history.compIds())
            : LibraryTable.read(tables.file(libraryFile), libraryId.id());
    Map<String, double[]> embeddings =
        embeddingsFile == null
            ? Map.of()
            : EmbeddingTable.read(tables.file(embeddingsFile), library);
    Fit<RtModel> fit =
        Trainer.train(
            history,
            library,
            new TrainingOptions(kind, lambda, cap, embeddings),
            console::progress);
    BundleFile bundle = BundleFile.of(Bundle.of(library, fit));
    bundle.write(out);
    fit.warnings().forEach(console::warn);
    console.note(
        "Trained "
            + kind
            + " on "
            + Console.count(fit.figures().getOrDefault("rows", 0.0).longValue(), "row")
            + " with "
            + Console.count(fit.model().covariateNames().size(), "standard")
            + convergence(fit.figures())
            + ".");
    console.print("Wrote bundle " + bundle.id() + " to " + out);
  }

  private static String convergence(Map<String, Double> figures) {
    Double iterations = figures.get("iterations");
    return iterations == null
        ? ""
        : (figures.getOrDefault("converged", 0.0) > 0
                ? "; converged in "
                : "; not converged after ")
            + Console.count(iterations.longValue(), "iteration");
  }
}
