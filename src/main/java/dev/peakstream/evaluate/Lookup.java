package dev.peakstream.evaluate;

import dev.peakstream.assign.Assigner;
import dev.peakstream.assign.Method;
import dev.peakstream.assign.Provisional;
import dev.peakstream.assign.Settings;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Task;
import dev.peakstream.lab.Truth;
import dev.peakstream.rt.Basis;
import dev.peakstream.rt.Coefficients;
import dev.peakstream.rt.Covariates;
import dev.peakstream.rt.Group;
import dev.peakstream.rt.GroupModel;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.Prediction;
import dev.peakstream.rt.Presence;
import dev.peakstream.rt.RtModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a lab does without a model: take the peak nearest to the library's RT. */
final class Lookup {
  private Lookup() {}

  /** Calls only peaks within {@code reach} minutes, and states no probability. */
  static List<Call> calls(Library library, Settings settings, List<Task> tasks, double reach) {
    List<Group> fixed =
        library.compounds().stream()
            .filter(compound -> !Double.isNaN(compound.rt()))
            .map(
                c ->
                    new Group(
                        Basis.CLUSTER,
                        "",
                        "",
                        c.id(),
                        0,
                        Coefficients.of(new double[] {c.rt()}, (i, j) -> 0, 1)))
            .toList();
    RtModel model =
        new GroupModel(
            ModelKind.PARTIAL_POOLING,
            new Covariates(List.of(), new double[0]),
            fixed,
            Map.of(),
            null);
    Assigner assigner =
        new Assigner(
            library,
            model,
            Presence.UNKNOWN,
            new Settings(
                Method.BASELINE,
                reach / Prediction.Z95,
                settings.buffer(),
                settings.centring(),
                settings.threshold(),
                settings.massTolerance(),
                settings.callUnnamed()));
    List<Call> calls = new ArrayList<>();
    for (Task task : tasks) {
      for (Provisional nearest : assigner.provisional(assigner.match(task))) {
        calls.add(
            new Call(
                new Truth.Pair(
                    task.key().sampleSetId(),
                    task.taskId(),
                    nearest.compId(),
                    task.key().libraryId()),
                nearest.peakId(),
                Double.NaN));
      }
    }
    return calls;
  }
}
