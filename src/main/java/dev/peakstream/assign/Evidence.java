package dev.peakstream.assign;

import dev.peakstream.lab.Compound;
import dev.peakstream.rt.Basis;
import dev.peakstream.rt.Prediction;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a sample set holds on one compound.
 *
 * @param basis that of most of its predictions, or null if it has none
 * @param predictions one for each task
 * @param byTask the candidates of each task that has any and a prediction, in the order of tasks
 */
record Evidence(
    Compound compound,
    @Nullable Basis basis,
    List<Optional<Prediction>> predictions,
    List<List<Candidate>> byTask) {

  /** The same, for the tasks that have candidates in the window. */
  List<List<Candidate>> inWindow(Settings settings) {
    return byTask.stream()
        .map(all -> all.stream().filter(c -> Math.abs(c.delta()) <= c.window(settings)).toList())
        .filter(kept -> !kept.isEmpty())
        .toList();
  }
}
