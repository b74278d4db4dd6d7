package dev.peakstream.cli;

import dev.peakstream.assign.Revision;
import dev.peakstream.assign.Settings;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.evaluate.AssignmentScores;
import dev.peakstream.evaluate.Call;
import dev.peakstream.evaluate.Change;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Truth;
import dev.peakstream.report.ChangeReport;
import dev.peakstream.report.TextTable;
import dev.peakstream.stream.Cluster;
import dev.peakstream.stream.Lane;
import dev.peakstream.stream.Pin;
import dev.peakstream.stream.Policy;
import dev.peakstream.stream.client.Results;
import dev.peakstream.stream.client.Rollouts;
import dev.peakstream.stream.client.TaskArchive;
import dev.peakstream.tables.AnswerTables;
import dev.peakstream.tables.OutputFiles;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description =
        "Decide the retained tasks again, apart from the service, and compare with its decisions.")
final class ReplayCommand implements Runnable {
  @Option(
      names = "--bundle",
      paramLabel = "FILE",
      description =
          "A bundle; one for each library (default: each set's recorded bundle and settings).")
  private List<Path> bundlePaths = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Score the live and the replayed decisions against this.")
  private @Nullable Path truthFile;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Only sets whose first task is at or after this date or time (ISO 8601; UTC by default).")
  private Instant from = Instant.MIN;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Only sets whose first task is before this.")
  private Instant to = Instant.MAX;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the result files and changes.csv go.")
  private Path out;

  @Mixin private TableOptions tables;
  @Mixin private MethodOptions method;
  @Mixin private ClusterOptions options;
  @Mixin private Console console;

  @Override
  public void run() {
    UnaryOperator<Settings> overrides = method.overrides();
    OutputFiles.checkDirectory(out);
    Map<String, BundleFile> given = Job.byLibrary(bundlePaths);
    Truth truth = truthFile == null ? null : AnswerTables.readTruth(tables.file(truthFile));
    Cluster cluster = options.connect();
    TaskArchive archive = new TaskArchive(cluster);
    SortedMap<SampleSetKey, Instant> starts = archive.starts();
    starts.values().removeIf(start -> start.isBefore(from) || !start.isBefore(to));
    List<Revision> decided = Results.latest(cluster, Lane.LIVE, starts.keySet());

    Map<SampleSetKey, Pin> pins = new TreeMap<>();
    List<BundleFile> bundles = new ArrayList<>(given.values());
    if (given.isEmpty()) {
      decided.forEach(
          live ->
              pins.put(
                  live.key(),
                  new Pin(live.bundleId(), overrides.apply(live.decision().settings()))));
      bundles.addAll(
          Rollouts.fetch(
              cluster, decided.stream().map(Revision::bundleId).collect(Collectors.toSet())));
    }
    for (SampleSetKey key : starts.keySet()) {
      BundleFile file = given.get(key.libraryId());
      if (file != null) {
        pins.put(key, new Pin(file.id(), overrides.apply(file.bundle().settings())));
      } else if (!pins.containsKey(key)) {
        console.warn(
            key
                + " is left out: "
                + (given.isEmpty()
                    ? "it has no recorded bundle yet."
                    : "no --bundle is for its library."));
      }
    }
    if (pins.isEmpty()) {
      throw new BadInputException(
          "there is no sample set to replay"
              + (from.equals(Instant.MIN) && to.equals(Instant.MAX)
                  ? ""
                  : " between --from and --to"));
    }
    List<Revision> replayed =
        ThrowawayRun.decide(
            bundles,
            Policy.pinned(pins),
            pins.keySet(),
            target -> archive.copy(pins.keySet(), target),
            console);
    report(decided.stream().filter(live -> pins.containsKey(live.key())).toList(), replayed, truth);
  }

  private void report(List<Revision> live, List<Revision> replayed, @Nullable Truth truth) {
    List<Change> changes = Change.between(live, replayed);
    console.deliver(replayed, out, Map.of("changes.csv", ChangeReport.csv(changes)));
    console.print(
        "Against "
            + Console.count(live.size(), "live sample set")
            + ": "
            + Console.count(changes.size(), "compound")
            + " changed.");
    if (truth != null) {
      Truth judged = truth.about(replayed.stream().map(Revision::key).collect(Collectors.toSet()));
      TextTable table = new TextTable("", "precision", "recall", "threat score");
      BiConsumer<String, List<Revision>> row =
          (name, revisions) -> {
            AssignmentScores scores = AssignmentScores.of(Call.allOf(revisions), judged);
            table.add(name, scores.precision(), scores.recall(), scores.threatScore());
          };
      row.accept("live", live);
      row.accept("replay", replayed);
      console.print(table.toString());
    }
  }
}
