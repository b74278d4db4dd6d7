package dev.peakstream.bundle;

import dev.peakstream.assign.Assigner;
import dev.peakstream.assign.Settings;
import dev.peakstream.lab.Library;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.fit.Fit;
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
    Settings settings,
    Map<String, Double> figures,
    List<String> warnings) {

  public static Bundle of(Library library, Fit<RtModel> fit) {
    return new Bundle(library, fit.model(), Settings.DEFAULT, fit.figures(), fit.warnings());
  }

  public Assigner assigner(Settings chosen) {
    return new Assigner(library, model, chosen);
  }
}
