package dev.peakstream.cli;

import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.stream.Cluster;
import dev.peakstream.stream.Lane;
import dev.peakstream.stream.client.Results;
import dev.peakstream.stream.client.Rollouts;
import dev.peakstream.stream.client.Waiting;
import dev.peakstream.tables.OutputFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write the result files of a sample set's latest revision.")
final class ExportCommand implements Runnable {
  @Option(
      names = "--sample-set",
      required = true,
      paramLabel = "ID",
      description = "The sample set.")
  private String sampleSet;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the result files go.")
  private Path out;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to wait for the service to decide what has been submitted (default 0).")
  private Duration patience = Duration.ZERO;

  @Option(names = "--shadow", description = "Write the shadow bundle's results instead.")
  private boolean shadow;

  @Mixin private LibraryOption library;
  @Mixin private ClusterOptions options;
  @Mixin private Console console;

  @Override
  public void run() {
    SampleSetKey key = library.key(sampleSet);
    OutputFiles.checkDirectory(out);
    Cluster cluster = options.connect();
    try (Results results = new Results(cluster, shadow ? Lane.SHADOW : Lane.LIVE, Set.of(key))) {
      boolean current = Waiting.until(() -> results.areDecided() && !results.areBehind(), patience);
      // The revision that the last event brought may have come since the summaries were read.
      if (!results.areDecided()) {
        boolean hasBundle = new Rollouts(cluster).roles().getActive().containsKey(key.libraryId());
        throw new IllegalStateException(
            key
                + " has no decisions: "
                + (hasBundle
                    ? "it is unknown or still open; see --wait and 'close'"
                    : "no bundle is active for library '"
                        + key.libraryId()
                        + "'; see 'model publish --activate'"));
      }
      if (!current) {
        console.warn(
            "The service has not yet processed all events of "
                + key
                + ", so a later revision may follow.");
      }
      console.deliver(results.revisions(), out);
    }
  }
}
