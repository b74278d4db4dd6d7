package dev.peakstream.bench;

import dev.peakstream.bundle.Bundle;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Progress;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.fit.TrainingOptions;
import dev.peakstream.simulate.LabPlan;
import dev.peakstream.simulate.SimulatedLab;
import dev.peakstream.simulate.Simulator;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated sample sets of 200 tasks with 30 standards, and a model of their lab. */
record Workload(List<List<Task>> sets, BundleFile bundle) {
  static Workload of(int compounds, int sampleSets, ModelKind kind) {
    SimulatedLab past = Simulator.simulate(new LabPlan(1, compounds, 30, 20, 4, 40, 1, 10, 7));
    SimulatedLab lab =
        Simulator.simulate(new LabPlan(1, compounds, 30, 20, 4, 1, sampleSets, 200, 7));
    return new Workload(
        List.copyOf(lab.sampleSets().values()),
        BundleFile.of(
            Bundle.train(
                past.history(), past.library(), TrainingOptions.of(kind), Progress.SILENT)));
  }

  int tasks() {
    return sets.stream().mapToInt(List::size).sum();
  }

  /** A new set of any size, which goes through the first one's tasks again and again. */
  List<Task> copy(String id, int size) {
    List<Task> all = sets.get(0);
    SampleSetKey key = new SampleSetKey(id, Library.DEFAULT_ID);
    return IntStream.range(0, size)
        .mapToObj(
            t -> {
              Task task = all.get(t % all.size());
              return new Task(
                  key, id + "-" + t, task.conditions(), task.sampleType(), "", task.peaks());
            })
        .toList();
  }

  static String idOf(List<Task> set) {
    return set.get(0).key().sampleSetId();
  }
}
