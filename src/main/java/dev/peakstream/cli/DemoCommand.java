package dev.peakstream.cli;

import dev.peakstream.assign.Revision;
import dev.peakstream.bundle.Bundle;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.evaluate.AssignmentScores;
import dev.peakstream.evaluate.Call;
import dev.peakstream.report.ResultFiles;
import dev.peakstream.report.ScoreReport;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.fit.TrainingOptions;
import dev.peakstream.simulate.LabPlan;
import dev.peakstream.simulate.SimulatedLab;
import dev.peakstream.simulate.Simulator;
import dev.peakstream.tables.OutputFiles;
import dev.peakstream.tables.SimulatedFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Simulate a lab, then train, roll out, stream and score it on embedded Kafka.")
final class DemoCommand implements Runnable {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the simulated tables, the bundle and the results here.")
  private @Nullable Path out;

  @Mixin private Console console;

  @Override
  public void run() {
    if (out != null) {
      OutputFiles.checkDirectory(out);
    }
    SimulatedLab lab = Simulator.simulate(LabPlan.DEFAULT);
    console.note(
        "Simulated a lab of "
            + Console.count(lab.library().size(), "compound")
            + " with "
            + Console.count(lab.history().size(), "row")
            + " of history.");
    TrainingOptions options = TrainingOptions.of(ModelKind.DEFAULT);
    BundleFile bundle =
        BundleFile.of(Bundle.train(lab.history(), lab.library(), options, console::progress));
    console.note("Trained the " + options.kind() + " model.");
    List<Revision> revisions =
        ThrowawayRun.decide(List.of(bundle), lab.sampleSets(), settings -> settings, console);
    if (out != null) {
      SimulatedFiles.write(lab, out);
      bundle.write(out.resolve("lab.bundle"));
      ResultFiles.write(revisions, out, Map.of());
    }

    console.print(
        "Method " + bundle.bundle().settings().method() + " against the simulated truth:");
    console.print(ScoreReport.text(AssignmentScores.of(Call.allOf(revisions), lab.truth())));
    console.note(
        out == null
            ? "Add --out DIR to keep the tables and results."
            : "The tables and results are in " + out + ".");
  }
}
