import dev.peakstream.assign.Assigner;
import dev.peakstream.assign.CompoundDecision;
import dev.peakstream.assign.Settings;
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

/** Trains on made-up RTs of one compound, and tells its peak from an isomer's in later tasks. */
public class AssignPeaks {
  public static void main(String[] args) {
    Compound valine = new Compound("1", "valine", 118.0863, Double.NaN, "", "", "", Role.TARGET);
    Library library = new Library(Library.DEFAULT_ID, List.of(valine));

    History.Builder history = new History.Builder(List.of("IS_1"));
    for (int run = 0; run < 40; run++) {
      double drift = 0.1 * Math.sin(run);
      History.Source source = new History.Source("past-" + run / 5, "t" + run, "", at(4 + drift));
      history.add(source, valine.id(), 4.5 + drift + 0.01 * Math.cos(7 * run));
    }
    TrainingOptions options = TrainingOptions.of(ModelKind.ANCHORED);
    Bundle bundle = Bundle.train(history.build(), library, options, Progress.SILENT);

    SampleSetKey set = new SampleSetKey("today", library.id());
    List<Task> tasks = new ArrayList<>();
    for (int run = 1; run <= 4; run++) {
      Peaks.Builder peaks = new Peaks.Builder();
      peaks.add("early", 3.9, "", 118.0862, 9e5);
      peaks.add("late", 4.55 + 0.002 * run, "", 118.0864, 4e5);
      tasks.add(new Task(set, "t" + run, at(4.05), "", "", peaks.build()));
    }

    Assigner assigner = bundle.assigner(Settings.DEFAULT);
    for (CompoundDecision compound : assigner.decide(assigner.matchAll(tasks)).compounds()) {
      System.out.println(compound.name() + ": " + compound.decision());
      compound.assignments().forEach(peak -> System.out.println(peak.taskId() + " " + peak.peakId()));
    }
  }

  private static Conditions at(double standardRt) {
    return new Conditions("plasma", "", Map.of("IS_1", standardRt));
  }
}
