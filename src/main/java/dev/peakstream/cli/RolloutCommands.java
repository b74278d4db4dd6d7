package dev.peakstream.cli;

import dev.peakstream.avro.StoredRollout;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.report.TextTable;
import dev.peakstream.stream.client.Rollouts;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands of {@code model} that use the control topic. */
final class RolloutCommands {
  private RolloutCommands() {}

  private static String activated(StoredRollout rollout) {
    return "Bundle "
        + rollout.getBundleId()
        + " is active for library '"
        + rollout.getLibraryId()
        + "'";
  }

  @Command(name = "publish", description = "Send a bundle to every instance of the service.")
  static final class Publish implements Runnable {
    @Parameters(paramLabel = "BUNDLE", description = "The bundle file.")
    private Path path;

    @Option(names = "--activate", description = "Also activate it.")
    private boolean activate;

    @Mixin private ClusterOptions options;
    @Mixin private Console console;

    @Override
    public void run() {
      BundleFile file = BundleFile.read(path);
      Rollouts rollouts = new Rollouts(options.connect());
      rollouts.publish(file);
      console.print("Published bundle " + file.id());
      if (activate) {
        console.print(activated(rollouts.activate(file.id())));
      }
    }
  }

  @Command(
      name = "activate",
      description = "Use a published bundle for its library's new sample sets.")
  static final class Activate implements Runnable {
    @Parameters(paramLabel = "ID", description = "The bundle's id, or its start.")
    private String id;

    @Mixin private ClusterOptions options;
    @Mixin private Console console;

    @Override
    public void run() {
      console.print(activated(new Rollouts(options.connect()).activate(id)));
    }
  }

  @Command(name = "list", description = "List the published bundles.")
  static final class Listing implements Runnable {
    @Mixin private ClusterOptions options;
    @Mixin private Console console;

    @Override
    public void run() {
      Rollouts rollouts = new Rollouts(options.connect());
      TextTable table =
          new TextTable("bundle", "library", "model", "compounds", "published", "state");
      for (StoredRollout r : rollouts.list()) {
        boolean active = r.getBundleId().equals(rollouts.active(r.getLibraryId()));
        table.add(
            r.getBundleId(),
            r.getLibraryId(),
            r.getModel(),
            r.getCompounds(),
            Instant.ofEpochMilli(r.getPublishedAt()).truncatedTo(ChronoUnit.SECONDS),
            active ? "active" : "published");
      }
      console.print(table.toString());
    }
  }
}
