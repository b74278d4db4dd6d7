package dev.peakstream.cli;

import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.tables.TaskTables;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The tables of the sample sets to decide. */
final class TaskOptions {
  @Option(
      names = "--peaks",
      required = true,
      paramLabel = "FILE",
      description = "The peaks of one or more sample sets.")
  private Path peaks;

  @Option(
      names = "--tasks",
      paramLabel = "FILE",
      description =
          "Each task's species and standards. Without it they are read from the peaks table.")
  private @Nullable Path tasks;

  @Mixin TableOptions tables;

  SortedMap<SampleSetKey, List<Task>> read(String defaultLibrary) {
    return TaskTables.read(
        tables.file(peaks), tasks == null ? null : tables.file(tasks), defaultLibrary);
  }

  Path peaksFile() {
    return peaks;
  }
}
