package dev.peakstream.assign.posterior;

import dev.peakstream.lab.Robust;
import dev.peakstream.rt.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Asks of each compound which series of peaks across tasks, if any, is it.
 *
 * <ol>
 *   <li>Find each compound's tracks ({@link TrackFinder}).
 *   <li>Weigh them against "absent" and against isomers ({@link Weighing}).
 *   <li>By EM, learn the set's {@link Rates}, {@link Features}, {@link RemainingDrift} and width.
 *   <li>Learn its {@link Scatter}, and do all of that again.
 *   <li>A peak's probability is its track's, times its share of the track. Blanks teach nothing:
 *       their peaks are matched to the finished tracks.
 * </ol>
 */
public final class Posterior {
  private static final int ROUNDS = 10;

  /** A blank mostly lacks what the samples hold. */
  private static final double BLANK_COVERAGE = 0.25;

  /** A compound's most probable peak in one task. */
  public record Choice(int task, int peak, double probability) {}

  private final List<Contender> contenders;
  private final Batch batch;
  private final Weighing weighing;
  private final RemainingDrift drift;

  private Posterior(List<Contender> contenders, Batch batch) {
    this.contenders = contenders;
    this.batch = batch;
    weighing = new Weighing(contenders, batch);
    drift = new RemainingDrift(contenders, batch);
  }

  /**
   * Returns each contender's choices, in the order of tasks.
   *
   * @param peakCounts of every task, before mass matching
   * @param samples the indexes of the tasks that are not blanks
   */
  public static List<List<Choice>> choose(
      List<Contender> contenders, int[] peakCounts, int[] samples, double gradient) {
    if (contenders.isEmpty()) {
      return List.of();
    }
    double typicalShared =
        Robust.median(contenders.stream().mapToDouble(c -> c.expected.shared()).toArray());
    Posterior posterior =
        new Posterior(contenders, new Batch(peakCounts, samples, gradient, typicalShared));
    posterior.run();
    return contenders.stream().map(posterior::choices).toList();
  }

  private void run() {
    Scatter.start(contenders, batch);
    findTracks();
    drift.startFrom(weighing.bestShift());
    learn();
    Scatter.learn(contenders, batch);
    findTracks();
    learn();
  }

  private void findTracks() {
    contenders.parallelStream().forEach(c -> c.tracks = TrackFinder.find(c, batch));
    contenders.forEach(c -> c.tracks.forEach(Rates::start));
  }

  private void learn() {
    List<IsomerPair> pairs = IsomerPair.among(contenders);
    weighing.weigh(pairs);
    for (int round = 0; round < ROUNDS; round++) {
      Rates.learnPresence(contenders);
      Rates.learnClutter(contenders, batch);
      Features.learn(contenders);
      drift.learn();
      weighing.learnWidth();
      weighing.weigh(pairs);
    }
  }

  private List<Choice> choices(Contender c) {
    double[] inSamples = new double[c.samples.size()];
    for (Track track : c.tracks) {
      for (int m = 0; m < track.members.length; m++) {
        inSamples[track.members[m]] += track.right * track.shares[m];
      }
    }
    return Stream.concat(best(c.samples, inSamples), best(c.blanks, inBlanks(c)))
        .sorted(Comparator.comparingInt(Choice::task))
        .toList();
  }

  private double[] inBlanks(Contender c) {
    List<double[]> odds =
        c.tracks.stream()
            .map(
                track ->
                    track.odds(
                        c.blanks, Math.min(track.coverage, BLANK_COVERAGE), c.strayRate, batch))
            .toList();
    double[] all = odds.stream().reduce(new double[c.blanks.size()], MathArrays::ebeAdd);
    double[] probabilities = new double[all.length];
    for (int t = 0; t < odds.size(); t++) {
      double[] own = odds.get(t);
      Arrays.setAll(own, i -> own[i] / (1 + Math.max(all[i] - own[i], 0)));
      probabilities = Vectors.plus(probabilities, c.tracks.get(t).right, c.blanks.shares(own));
    }
    return probabilities;
  }

  private static Stream<Choice> best(Sightings seen, double[] probabilities) {
    Stream.Builder<Choice> choices = Stream.builder();
    for (int from = 0, to; from < seen.size(); from = to) {
      to = seen.endOfTask(from);
      int best = from;
      for (int i = from + 1; i < to; i++) {
        best = probabilities[i] > probabilities[best] ? i : best;
      }
      if (probabilities[best] > 0) {
        choices.add(
            new Choice(seen.task()[best], seen.peak()[best], Math.min(probabilities[best], 1)));
      }
    }
    return choices.build();
  }
}
