package dev.peakstream.assign;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Limits;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;
import dev.peakstream.rt.Presence;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.TaskPredictor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides sample sets under one library, model and settings. It keeps no state, and the order of
 * tasks and of peaks never changes a result.
 */
public final class Assigner {
  private final Library library;
  private final RtModel model;
  private final Settings settings;
  private final Presence presence;
  private final MassMatcher matcher;
  private final StandardFinder finder;

  public Assigner(Library library, RtModel model, Presence presence, Settings settings) {
    this(library, model, presence, Learned.NOTHING, settings);
  }

  @SuppressWarnings("UnusedVariable")
  public Assigner(
      Library library, RtModel model, Presence presence, Learned learned, Settings settings) {
    this.presence = presence;
    this.library = library;
    this.model = model;
    this.settings = settings;
    matcher = new MassMatcher(library, settings.massTolerance());
    finder = new StandardFinder(library, model, matcher);
  }

  /**
   * Reduces a task to what {@link #decide} needs of it, and finds the standards that it does not
   * state.
   */
  public MatchedTask match(Task task) {
    Peaks peaks = task.peaks();
    int[] counts =
        IntStream.range(0, peaks.size())
            .map(peak -> matcher.match(peaks, peak, compound -> {}))
            .toArray();
    int foreign =
        (int)
            IntStream.range(0, peaks.size())
                .filter(peak -> counts[peak] == 0 && !peaks.compId(peak).isEmpty())
                .count();
    return new MatchedTask(
        task.with(finder.complete(task)).withPeaks(peaks.filter(peak -> counts[peak] > 0)),
        peaks.size(),
        foreign,
        IntStream.of(counts).asLongStream().sum());
  }

  /** The model's view of a task, which knows what became of its standards. */
  public TaskPredictor predictor(MatchedTask task) {
    return model.forTask(task.task().conditions());
  }

  /** What a task shows by itself, for each called compound that has a peak in its window. */
  public List<Provisional> provisional(MatchedTask task) {
    SampleSet alone = new SampleSet(List.of(task), library, model, matcher);
    List<Provisional> found = new ArrayList<>();
    for (int k = 0; k < library.size(); k++) {
      Compound compound = library.compounds().get(k);
      if (settings.calls(compound)) {
        for (List<Candidate> candidates : alone.evidence(k).inWindow(settings)) {
          Candidate nearest = Candidate.nearest(candidates, 0);
          found.add(
              new Provisional(
                  compound.id(),
                  nearest.peakId(),
                  nearest.apexRt(),
                  nearest.prediction().expectedRt(),
                  nearest.window(settings),
                  candidates.size()));
        }
      }
    }
    return found;
  }

  /** Matches the tasks of one sample set, and refuses a set that is over a limit. */
  public List<MatchedTask> matchAll(List<Task> tasks) {
    List<MatchedTask> matched = new ArrayList<>();
    long candidates = 0;
    for (Task task : tasks) {
      MatchedTask next = match(task);
      matched.add(next);
      candidates += next.candidates();
      Limits.checkSampleSet(task.key(), tasks.size(), candidates);
    }
    return matched;
  }

  /** Decides every library compound from the tasks of one sample set. */
  public SampleSetDecision decide(Collection<MatchedTask> tasks) {
    SampleSet set = new SampleSet(tasks, library, model, matcher);
    PosteriorDecisions posterior =
        settings.method() == Method.POSTERIOR
            ? new PosteriorDecisions(set, library, presence, settings)
            : null;
    List<CompoundDecision> baseline = new ArrayList<>();
    for (int k = 0; k < library.size(); k++) {
      Evidence evidence = set.evidence(k);
      baseline.add(Baseline.decide(evidence, settings));
      if (posterior != null) {
        posterior.add(evidence);
      }
    }
    CoherenceCheck checked = CoherenceCheck.of(baseline, settings);
    List<String> warnings = new ArrayList<>(InputWarnings.of(set, tasks, library));
    warnings.addAll(checked.warnings());
    return new SampleSetDecision(
        settings,
        set.tasks().stream().map(Task::taskId).toList(),
        tasks.stream().mapToLong(MatchedTask::peaks).sum(),
        tasks.stream().mapToLong(MatchedTask::candidates).sum(),
        posterior == null ? checked.compounds() : posterior.decide(checked.compounds()),
        checked.mixture(),
        warnings);
  }
}
