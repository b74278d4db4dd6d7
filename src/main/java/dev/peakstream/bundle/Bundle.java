package dev.peakstream.bundle;

import dev.peakstream.assign.Assigner;
import dev.peakstream.assign.Learned;
import dev.peakstream.assign.Settings;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Progress;
import dev.peakstream.rt.Presence;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.fit.Fit;
import dev.peakstream.rt.fit.Trainer;
import dev.peakstream.rt.fit.TrainingOptions;
import java.util.List;
import java.util.Map;

/**
 * All that is needed to decide sample sets on one library.
 *
 * @param figures what the trainer reported, like {@code warnings}
 */
public record Bundle(
    Library library,
    RtModel model,
    Presence presence,
    Settings settings,
    Map<String, Double> figures,
    List<String> warnings,
    Learned learned) {
  /** A bundle that has learned from no labels. */
  public Bundle(
      Library library,
      RtModel model,
      Presence presence,
      Settings settings,
      Map<String, Double> figures,
      List<String> warnings) {
    this(library, model, presence, settings, figures, warnings, Learned.NOTHING);
  }

  public static Bundle train(
      History history, Library library, TrainingOptions options, Progress progress) {
    Fit<RtModel> fit = Trainer.train(history, library, options, progress);
    return new Bundle(
        library,
        fit.model(),
        Presence.of(history, library),
        Settings.DEFAULT,
        fit.figures(),
        fit.warnings());
  }

  public Assigner assigner(Settings chosen) {
    return new Assigner(library, model, presence, learned, chosen);
  }

  public Bundle with(Learned other) {
    return new Bundle(library, model, presence, settings, figures, warnings, other);
  }
}
