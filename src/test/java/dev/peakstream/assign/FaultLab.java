package dev.peakstream.assign;

import dev.peakstream.bundle.Bundle;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Progress;
import dev.peakstream.lab.Role;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.fit.TrainingOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A small simulated lab whose every peak is placed by the test. Compound k lies at {@code 1 + 0.6k}
 * min of a 20-minute run, but for the isomers "a" and "b", 0.19 min apart.
 */
final class FaultLab {
  static final double GRADIENT = 20;
  static final List<String> STANDARDS = IntStream.range(0, 9).mapToObj(j -> "IS_" + j).toList();
  static final SampleSetKey SET = new SampleSetKey("new", "default");

  private static final double OWN = 0.015;
  private static final double SHARED = 0.03;

  final Library library;
  final History history;
  final Random random;

  /** A run that a test may change before it becomes a task. A peak has its compound's id. */
  record Run(String id, Map<String, Double> standards, Map<String, Double> rts) {
    Conditions conditions() {
      return new Conditions("", "", standards);
    }
  }

  FaultLab(long seed) {
    random = new Random(seed);
    List<Compound> compounds =
        new ArrayList<>(List.of(compound("a", 500, 9.05), compound("b", 500, 9.24)));
    IntStream.range(0, 30).forEach(k -> compounds.add(compound("k" + k, 100 + k, 1 + 0.6 * k)));
    library = new Library("default", compounds);
    history = history(15);
  }

  private static Compound compound(String id, double mz, double rt) {
    return new Compound(id, "", mz, rt, "", "", "", Role.TARGET);
  }

  History history(int sets) {
    History.Builder rows = new History.Builder(STANDARDS);
    for (int set = 0; set < sets; set++) {
      for (Run run : runs(8)) {
        History.Source source = new History.Source("s" + set, run.id, "", run.conditions());
        run.rts.forEach((compId, rt) -> rows.add(source, compId, rt));
      }
    }
    return rows.build();
  }

  /** One sample set, with drift between and within sets. */
  List<Run> runs(int count) {
    double[] ofSet = {
      0.15 * random.nextGaussian(), 0.1 * random.nextGaussian(), 0.05 * random.nextGaussian()
    };
    Map<String, Double> offsets = new TreeMap<>();
    library.compounds().forEach(c -> offsets.put(c.id(), SHARED * random.nextGaussian()));
    List<Run> runs = new ArrayList<>();
    for (int t = 0; t < count; t++) {
      double[] waves =
          DoubleStream.of(ofSet).map(wave -> wave + 0.03 * random.nextGaussian()).toArray();
      DoubleUnaryOperator drifted =
          rt ->
              rt
                  + IntStream.range(0, 3)
                      .mapToDouble(j -> waves[j] * Math.cos(Math.PI * j * rt / GRADIENT))
                      .sum();
      Run run = new Run("t" + t, new TreeMap<>(), new TreeMap<>());
      IntStream.range(0, 9)
          .forEach(
              j ->
                  run.standards.put(
                      STANDARDS.get(j),
                      drifted.applyAsDouble(1.3 + 2.15 * j) + OWN / 2 * random.nextGaussian()));
      library
          .compounds()
          .forEach(
              c ->
                  run.rts.put(
                      c.id(),
                      drifted.applyAsDouble(c.rt())
                          + offsets.get(c.id())
                          + OWN * random.nextGaussian()));
      runs.add(run);
    }
    return runs;
  }

  Task task(Run run, String sampleType) {
    Peaks.Builder peaks = new Peaks.Builder();
    run.rts.forEach((compId, rt) -> peaks.add(compId, rt, "", library.find(compId).mz(), 1e6));
    return new Task(SET, run.id, run.conditions(), sampleType, "", peaks.build());
  }

  List<Task> tasks(List<Run> runs) {
    return runs.stream().map(run -> task(run, "")).toList();
  }

  Bundle train(History from) {
    return Bundle.train(from, library, TrainingOptions.of(ModelKind.DEFAULT), Progress.SILENT);
  }
}
