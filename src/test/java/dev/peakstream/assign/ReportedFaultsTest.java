package dev.peakstream.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.peakstream.assign.FaultLab.Run;
import dev.peakstream.bundle.Bundle;
import dev.peakstream.evaluate.Call;
import dev.peakstream.evaluate.RtEvaluation;
import dev.peakstream.evaluate.RtScores;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Progress;
import dev.peakstream.lab.Role;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.Basis;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.TaskPredictor;
import dev.peakstream.rt.fit.TrainingOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that LC-MS tools are known for, each on a simulated lab and under the defaults. */
@ParameterizedClass
@ValueSource(longs = {1, 2, 3, 4})
class ReportedFaultsTest {
  private final FaultLab lab;
  private final Bundle bundle;
  private final List<Run> runs;

  ReportedFaultsTest(long seed) {
    lab = new FaultLab(seed);
    bundle = lab.train(lab.history);
    runs = lab.runs(12);
  }

  private SampleSetDecision decide(List<Task> tasks) {
    Assigner assigner = bundle.assigner(Settings.DEFAULT);
    return assigner.decide(assigner.matchAll(tasks));
  }

  /** Each call as "task compound peak". */
  private static List<String> calls(SampleSetDecision decision) {
    return Call.allOf(FaultLab.SET, decision).stream()
        .map(call -> call.pair().taskId() + " " + call.pair().compId() + " " + call.peakId())
        .toList();
  }

  private SampleSetDecision assertEveryPeakGoesToItsCompound() {
    SampleSetDecision decision = decide(lab.tasks(runs));
    assertThat(calls(decision))
        .containsExactlyInAnyOrderElementsOf(
            runs.stream()
                .flatMap(
                    run -> run.rts().keySet().stream().map(id -> run.id() + " " + id + " " + id))
                .toList());
    return decision;
  }

  private double[] predicted(Run run, ToDoubleFunction<Prediction> figure) {
    TaskPredictor predictor = bundle.model().forTask(run.conditions());
    return lab.library.compounds().stream()
        .map(c -> predictor.predict(c.id()))
        .mapToDouble(figure)
        .toArray();
  }

  @Test
  void aThirdOfTheStandardsAreMissingFromSomeTasks() {
    double before = StatUtils.mean(predicted(runs.get(0), Prediction::window95));
    runs.subList(0, 5)
        .forEach(run -> run.standards().keySet().removeAll(List.of("IS_0", "IS_1", "IS_5")));
    assertThat(StatUtils.mean(predicted(runs.get(0), Prediction::window95))).isGreaterThan(before);
    assertThat(assertEveryPeakGoesToItsCompound().warnings())
        .hasSize(3)
        .contains("Standard IS_5 is missing from 5 of 12 tasks (t0, t1, t2, ...).");
  }

  @Test
  void oneStandardIsMissingFromTheWholeSet() {
    double before = StatUtils.mean(predicted(runs.get(0), Prediction::window95));
    runs.forEach(run -> run.standards().remove("IS_8"));
    assertThat(StatUtils.mean(predicted(runs.get(0), Prediction::window95))).isGreaterThan(before);
    assertThat(assertEveryPeakGoesToItsCompound().warnings())
        .containsExactly("Standard IS_8 is missing from every task.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"IS_0", "IS_4", "IS_8"})
  void aMisPickedStandardIsDroppedAndNamed(String standard) {
    double[] before = predicted(runs.get(0), Prediction::expectedRt);
    runs.subList(0, 2)
        .forEach(run -> run.standards().merge(standard, 0.15 * FaultLab.GRADIENT, Double::sum));
    assertThat(predicted(runs.get(0), Prediction::expectedRt))
        .containsExactly(before, within(0.05));
    assertThat(assertEveryPeakGoesToItsCompound().warnings())
        .singleElement()
        .asString()
        .contains(standard, "mis-picked", "(t0, t1)");
  }

  @Test
  void aBlankChangesNoOtherCall() {
    Run blank =
        new Run(
            "blank",
            Map.of("IS_3", runs.get(0).standards().get("IS_3")),
            Map.of("k3", 2.9, "a", 14.0));
    List<Task> tasks = new ArrayList<>(lab.tasks(runs));
    List<Call> without = Call.allOf(FaultLab.SET, decide(tasks));
    tasks.add(lab.task(blank, "Blank"));
    assertThat(Call.allOf(FaultLab.SET, decide(tasks)))
        .filteredOn(call -> !call.pair().taskId().equals("blank"))
        .isEqualTo(without);
    // Also when nobody has said that it is one.
    tasks.set(12, lab.task(blank, ""));
    assertThat(calls(decide(tasks)))
        .filteredOn(call -> !call.startsWith("blank"))
        .isEqualTo(calls(decide(tasks.subList(0, 12))));
  }

  @ParameterizedTest
  @CsvSource({
    "0.15, none, true",
    "0.15, a, true",
    "0.15, b, true",
    "0.15, none, false",
    "0.15, a, false",
    "-0.15, b, false"
  })
  void isomersKeepTheirOwnPeaksWhenTheBatchHasShifted(
      double shift, String absent, boolean standardsFollow) {
    for (Run run : runs) {
      run.rts().remove(absent);
      run.rts().replaceAll((id, rt) -> rt + shift);
      run.standards().replaceAll((id, rt) -> standardsFollow ? rt + shift : rt);
    }
    assertEveryPeakGoesToItsCompound();
  }

  @Test
  void misPickedHistoryHardlyChangesTheFit() {
    History.Builder dirty = new History.Builder(FaultLab.STANDARDS);
    for (int row = 0; row < lab.history.size(); row++) {
      double rt = lab.history.rt(row);
      dirty.add(
          lab.history.source(row),
          lab.history.compId(row),
          lab.random.nextDouble() < 0.05 ? rt + lab.random.nextDouble(0.3, 3) : rt);
    }
    History later = lab.history(10);
    RtScores clean = RtEvaluation.of(bundle.model(), later).overall();
    RtScores scores = RtEvaluation.of(lab.train(dirty.build()).model(), later).overall();
    assertThat(scores.rmse()).isCloseTo(clean.rmse(), withinPercentage(3));
    assertThat(scores.width95()).isCloseTo(clean.width95(), withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5, 5, 8, 20})
  void aSteadyDecoyOfAnAbsentCompoundIsIgnored(double offsetInShared) {
    for (Run run : runs) {
      Prediction prediction = bundle.model().forTask(run.conditions()).predict("k7");
      run.rts()
          .put(
              "k7",
              prediction.expectedRt()
                  + offsetInShared * prediction.shared()
                  + prediction.own() * lab.random.nextGaussian());
    }
    SampleSetDecision decision = decide(lab.tasks(runs));
    assertThat(decision.compounds())
        .filteredOn(c -> !c.isAssigned())
        .singleElement()
        .matches(c -> c.compId().equals("k7") && c.probability() < 0.5);
  }

  @Test
  void standardsThatATaskDoesNotStateAreFoundAmongItsPeaks() {
    List<Compound> compounds = new ArrayList<>(lab.library.compounds());
    IntStream.range(0, 9)
        .forEach(
            j ->
                compounds.add(
                    new Compound("" + j, "", 700 + j, 1.3 + 2.15 * j, "", "", "", Role.STANDARD)));
    Bundle alone =
        Bundle.train(
            History.NONE,
            new Library("default", compounds),
            TrainingOptions.of(ModelKind.ANCHORED),
            Progress.SILENT);
    Assigner assigner = alone.assigner(Settings.DEFAULT);
    List<Task> tasks = new ArrayList<>();
    for (Run run : runs) {
      run.rts().replaceAll((id, rt) -> rt + 0.5);
      run.standards().replaceAll((id, rt) -> rt + 0.5);
      Peaks.Builder peaks = new Peaks.Builder();
      run.rts().forEach((id, rt) -> peaks.add(id, rt, "", lab.library.find(id).mz(), 1e5));
      for (int j = 0; j < 9; j++) {
        double rt = run.standards().get("IS_" + j);
        peaks.add("standard" + j, rt, "", 700 + j, 1e7);
        peaks.add("faint" + j, rt - 0.5, "", 700 + j, 1e4);
        peaks.add("far" + j, rt + 5, "", 700 + j, 1e8);
      }
      tasks.add(new Task(FaultLab.SET, run.id(), Conditions.UNKNOWN, "", "", peaks.build()));
      assertThat(assigner.match(tasks.get(tasks.size() - 1)).task().conditions())
          .isEqualTo(run.conditions());
    }
    SampleSetDecision decision = assigner.decide(assigner.matchAll(tasks));
    assertThat(calls(decision)).hasSize(12 * 32).allMatch(call -> call.matches("\\S+ (\\S+) \\1"));
    assertThat(decision.compounds())
        .allMatch(c -> c.basis() == Basis.LIBRARY)
        .filteredOn(c -> c.reason() == Reason.NOT_CALLED)
        .hasSize(9);
  }
}
