package dev.peakstream.cli;

import static java.util.Objects.requireNonNullElse;

import dev.peakstream.bundle.Bundle;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.rt.ModelKind;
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
      paramLabel = "FILE",
      description =
          "Past RTs of compounds, with each task's standards. Without it, the library's RTs make a"
              + " wide model.")
  private @Nullable Path historyFile;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "The compounds, with their m/z (default: those of the history).")
  private @Nullable Path libraryFile;

  @Mixin private LibraryOption libraryId;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "anchored (default), or the published partial-pooling, ridge or lasso.")
  private @Nullable ModelKind chosen;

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
      description = "The penalty on slopes of partial-pooling and ridge (default 0.0003).")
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
    // Only partial-pooling has a chemistry term.
    ModelKind kind =
        requireNonNullElse(
            chosen, embeddingsFile == null ? ModelKind.DEFAULT : ModelKind.PARTIAL_POOLING);
    if (historyFile == null && libraryFile == null) {
      throw new BadInputException("train needs --history, --library or both");
    } else if (embeddingsFile != null && kind != ModelKind.PARTIAL_POOLING) {
      throw new BadInputException(
          "--embeddings needs --model partial-pooling; " + kind + " has no chemistry term");
    }
    OutputFiles.checkFile(out, historyFile, libraryFile, embeddingsFile);
    History history =
        historyFile == null
            ? History.NONE
            : HistoryTable.read(tables.file(historyFile), console::progress);
    Library library =
        libraryFile == null
            ? Library.ofIds(libraryId.id(), history.compIds())
            : LibraryTable.read(tables.file(libraryFile), libraryId.id());
    Map<String, double[]> embeddings =
        embeddingsFile == null
            ? Map.of()
            : EmbeddingTable.read(tables.file(embeddingsFile), library);
    Bundle bundle =
        Bundle.train(
            history,
            library,
            new TrainingOptions(kind, lambda, cap, embeddings),
            console::progress);
    BundleFile file = BundleFile.of(bundle);
    file.write(out);
    bundle.warnings().forEach(console::warn);
    console.note(
        "Trained "
            + kind
            + " on "
            + Console.count(bundle.figures().getOrDefault("rows", 0.0).longValue(), "row")
            + " with "
            + Console.count(bundle.model().covariateNames().size(), "standard")
            + convergence(bundle.figures())
            + ".");
    console.print("Wrote bundle " + file.id() + " to " + out);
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
