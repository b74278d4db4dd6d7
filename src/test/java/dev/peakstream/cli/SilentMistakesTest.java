package dev.peakstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.peakstream.Cli;
import dev.peakstream.simulate.LabPlan;
import dev.peakstream.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SilentMistakesTest {
  @TempDir static Path shared;
  private static LabFiles lab;
  private static LabFiles seconds;

  @TempDir Path dir;

  @BeforeAll
  static void simulate() throws IOException {
    lab = LabFiles.of(shared, Simulator.simulate(new LabPlan(1, 20, 4, 2, 1, 4, 1, 5, 7)));
    seconds = lab.inSeconds(shared.resolve("seconds"));
  }

  private List<List<Object>> commands(LabFiles files) {
    Path out = dir.resolve("out");
    return List.of(
        List.of("assign", files.job(out)),
        List.of("run", files.job(out)),
        List.of(
            "predict", "--bundle", files.bundle(), "--rows", files.table("history"), "--out", out),
        List.of(
            "evaluate",
            "rt",
            "--bundle",
            files.bundle(),
            "--rows",
            files.table("history"),
            "--report",
            out));
  }

  private static Cli run(List<Object> command, String... more) {
    return Cli.run(Stream.concat(command.stream(), Stream.of(more)).toArray());
  }

  @Test
  void everyCommandRefusesTheWrongUnitAndWritesNothing() {
    commands(seconds).forEach(command -> run(command).refused("seconds", "--rt-unit s"));
    commands(lab)
        .forEach(command -> run(command, "--rt-unit", "s").refused("seconds", "--rt-unit s"));
    Cli.run(
            "evaluate",
            "ablation",
            "--history",
            lab.table("history"),
            "--library",
            lab.table("library"),
            "--truth",
            lab.table("truth"),
            seconds.input())
        .refused("seconds", "--rt-unit");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void theAdviceMendsIt() {
    assertThat(Cli.ok("assign", seconds.job(dir), "--rt-unit", "s").out())
        .isEqualTo(Cli.ok("assign", lab.job(dir)).out());
  }

  @Test
  void aModelTrainedOnSecondsIsNoticed() {
    Cli.ok(
        "train",
        "--history",
        seconds.table("history"),
        "--library",
        lab.table("library"),
        "--out",
        dir.resolve("b"));
    Cli.run("assign", "--bundle", dir.resolve("b"), lab.input(), "--out", dir.resolve("out"))
        .refused("trained on seconds", "--rt-unit");
  }

  @Test
  void measuredRtsWithoutStandardsShowTheUnitToo() throws IOException {
    LabFiles bare = seconds.changed(dir, "IS_.*", cell -> "");
    Cli.run("evaluate", "rt", "--bundle", lab.bundle(), "--rows", bare.table("history"))
        .refused("seconds", "--rt-unit s");
  }

  @Test
  void theWrongPolarityIsRefusedUnlessForcedAndThenTheSummaryWarns() throws IOException {
    List<Object> job = lab.inNegativeMode(dir.resolve("negative")).job(dir);
    Cli.run("assign", job).refused("peaks.csv, sample set 'set-1'", "wrong polarity", "--force");
    assertThat(Cli.ok("assign", job, "--force").err()).contains("polarity");
    assertThat(dir.resolve("summary.json")).content().contains("polarity");
  }

  @Test
  void standardsUnderOtherNamesAreRefused() throws IOException {
    LabFiles renamed = lab.changed(dir.resolve("renamed"), "", cell -> cell);
    for (String table : List.of("tasks", "history")) {
      Files.writeString(
          renamed.table(table), Files.readString(renamed.table(table)).replace("IS_", "IS_pos_"));
    }
    commands(renamed)
        .forEach(command -> run(command).refused("no covariate in common", "IS_1", "IS_pos_1"));
  }

  @Test
  void aTaskThatOnlyThePeaksHaveIsNamed() throws IOException {
    Path tasks =
        Files.write(dir.resolve("tasks.csv"), Files.readAllLines(lab.table("tasks")).subList(0, 4));
    Cli.run(
            "assign",
            "--bundle",
            lab.bundle(),
            "--tasks",
            tasks,
            "--peaks",
            lab.table("peaks"),
            "--out",
            dir.resolve("out"))
        .refused("'set-1-4'", "is not in", "tasks.csv");
  }
}
