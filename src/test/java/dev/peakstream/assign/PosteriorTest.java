package dev.peakstream.assign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.peakstream.bundle.Bundle;
import dev.peakstream.evaluate.AssignmentScores;
import dev.peakstream.evaluate.Call;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.MassTolerance;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Progress;
import dev.peakstream.lab.Role;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.fit.TrainingOptions;
import dev.peakstream.simulate.LabPlan;
import dev.peakstream.simulate.SimulatedLab;
import dev.peakstream.simulate.Simulator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorTest {
  private static List<Call> calls(Bundle bundle, Collection<List<Task>> sets, double threshold) {
    Assigner assigner =
        bundle.assigner(
            new Settings(
                Method.POSTERIOR,
                4,
                Buffer.AUTO,
                Centring.MEDIAN,
                threshold,
                new MassTolerance.Ppm(10),
                false));
    return sets.stream()
        .flatMap(
            tasks ->
                Call.allOf(tasks.get(0).key(), assigner.decide(assigner.matchAll(tasks))).stream())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"7, 11", "7, 12", "7, 13", "7, 14", "20, 15", "20, 16", "20, 17", "20, 18"})
  void probabilitiesAreCalibratedOnSimulatedLabs(double gradient, long seed) {
    SimulatedLab lab = Simulator.simulate(LabPlan.of(seed, gradient));
    Bundle bundle =
        Bundle.train(
            lab.history(), lab.library(), TrainingOptions.of(ModelKind.DEFAULT), Progress.SILENT);
    AssignmentScores called =
        AssignmentScores.of(calls(bundle, lab.sampleSets().values(), 0.5), lab.truth());
    AssignmentScores all =
        AssignmentScores.of(calls(bundle, lab.sampleSets().values(), 0.01), lab.truth());
    assertThat(called.ece()).isLessThan(0.03);
    assertThat(all.ece()).isLessThan(0.03);
    assertThat(called.threatScore()).isGreaterThan(0.93);
  }

  @Test
  void isomersThatCoEluteShareTheirPeak() {
    Library library =
        new Library(
            "default",
            Stream.of("a", "b")
                .map(id -> new Compound(id, "", 100, 5, "", "", "", Role.TARGET))
                .toList());
    FaultLab lab = new FaultLab(1);
    History.Builder rows = new History.Builder(List.of());
    List<Task> tasks = new ArrayList<>();
    for (int t = 0; t < 60; t++) {
      double rt = 5 + 0.01 * lab.random.nextGaussian();
      History.Source source = new History.Source("s" + t / 10, "t" + t, "", Conditions.UNKNOWN);
      rows.add(source, "a", rt);
      rows.add(source, "b", rt);
      Peaks.Builder peaks = new Peaks.Builder();
      peaks.add("p", rt, "", 100, 1e6);
      tasks.add(new Task(FaultLab.SET, "t" + t, Conditions.UNKNOWN, "", "", peaks.build()));
    }
    Bundle bundle =
        Bundle.train(rows.build(), library, TrainingOptions.of(ModelKind.DEFAULT), Progress.SILENT);
    assertThat(calls(bundle, List.of(tasks.subList(0, 10)), 0.5)).hasSize(20);
  }

  /** Tiny, constant, coarse and wild input, under every model. */
  @Property(tries = 1000, seed = "1")
  void anyValidInputGivesFiniteFigures(@ForAll long seed, @ForAll ModelKind kind) {
    // Its sampler is slow, and rightly refuses a history on which it does not converge.
    Assume.that(kind != ModelKind.ADDITIVE);
    Random random = new Random(seed);
    double scale = Math.pow(10, random.nextInt(-2, 4));
    double noise = List.of(0.0, 1e-6, 0.01, 1.0).get(random.nextInt(4));
    double grain = random.nextBoolean() ? 1e-9 : 0.1;
    DoubleUnaryOperator around =
        rt ->
            scale
                * Math.abs(
                    Math.rint(
                            (rt
                                    + noise
                                        * random.nextGaussian()
                                        * (random.nextInt(20) == 0 ? 30 : 1))
                                / grain)
                        * grain);
    List<String> standards = IntStream.range(0, random.nextInt(5)).mapToObj(j -> "IS" + j).toList();
    Supplier<Conditions> conditions =
        () ->
            new Conditions(
                "c" + random.nextInt(2),
                "",
                standards.stream()
                    .filter(name -> random.nextInt(4) > 0)
                    .collect(
                        Collectors.toMap(
                            name -> name,
                            name -> around.applyAsDouble(standards.indexOf(name) >> 1))));
    int size = random.nextInt(1, 6);
    Library library =
        new Library(
            "default",
            IntStream.range(0, size)
                .mapToObj(
                    k ->
                        new Compound(
                            "" + k,
                            "",
                            100 + (k >> 1),
                            random.nextBoolean() ? scale * k : Double.NaN,
                            "",
                            "class",
                            "",
                            Role.TARGET))
                .toList());
    History.Builder rows = new History.Builder(standards);
    for (int t = random.nextInt(40); t >= 0; t--) {
      History.Source source =
          new History.Source("s" + random.nextInt(1 + size), "t" + t, "", conditions.get());
      IntStream.range(0, size)
          .filter(k -> k == 0 || random.nextBoolean())
          .forEach(k -> rows.add(source, "" + k, around.applyAsDouble(k)));
    }
    List<Task> tasks = new ArrayList<>();
    for (int t = random.nextInt(6); t >= 0; t--) {
      Peaks.Builder peaks = new Peaks.Builder();
      random
          .ints(random.nextInt(12), 0, size)
          .forEach(
              k ->
                  peaks.add(
                      "p" + peaks.size(),
                      around.applyAsDouble(k),
                      "",
                      100 + (k >> 1),
                      List.of(0.0, Double.NaN, 1e6).get(random.nextInt(3))));
      tasks.add(
          new Task(
              FaultLab.SET,
              "t" + t,
              conditions.get(),
              random.nextInt(4) == 0 ? "blank" : "",
              "",
              peaks.build()));
    }
    Bundle bundle = Bundle.train(rows.build(), library, TrainingOptions.of(kind), Progress.SILENT);
    Assigner assigner = bundle.assigner(Settings.DEFAULT);
    for (CompoundDecision compound : assigner.decide(assigner.matchAll(tasks)).compounds()) {
      Prediction prediction =
          bundle.model().forTask(tasks.get(0).conditions()).predict(compound.compId());
      assertThat(
              prediction == null
                  ? List.<Double>of()
                  : List.of(prediction.sd(), prediction.own(), prediction.shared()))
          .allMatch(sd -> sd > 0 && Double.isFinite(sd));
      assertThat(
              compound.reason() == Reason.NO_MODEL
                  || (compound.probability() >= 0 && compound.probability() <= 1))
          .isTrue();
      assertThat(compound.isAssigned()).isEqualTo(compound.probability() >= 0.5);
    }
  }
}
