package dev.peakstream.assign.posterior;

import dev.peakstream.rt.StudentT;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Weighs each compound's tracks against "absent", which weighs 1:
 *
 * <pre>weight = odds of presence · density(offset) · ratio of the track's features / clutter rate
 * </pre>
 *
 * A decoy is as steady as the right peak, so a track's offset counts once, not once in each task.
 */
final class Weighing {
  /**
   * The share of offsets that keep the model's own width, lest the set's collapse onto a tight
   * core.
   */
  private static final double KEPT = 0.2;

  /**
   * Beyond this many sds an offset's density falls like a Gaussian's, however good its track looks.
   */
  private static final double CUT = 3.5;

  private static final int EXCHANGES = 5;

  /** The widths that are tried are 2^(step/3), under a log-normal prior of this sd. */
  private static final int NARROWEST = -12;

  private static final int WIDEST = 9;
  private static final double WIDTH_SD = 0.5;

  /**
   * The sds of missed variance that are tried, in typical {@code shared}, and their log prior odds.
   */
  private static final double[] MISSED = {0, 1, 2, 4};

  private static final double MISSED_COST = 4;

  private static final int MAX_SHIFT_STEPS = 200;
  private static final StudentT SHIFT_PRIOR = new StudentT(1);

  private final List<Contender> contenders;
  private final Batch batch;

  Weighing(List<Contender> contenders, Batch batch) {
    this.contenders = contenders;
    this.batch = batch;
  }

  void weigh(List<IsomerPair> pairs) {
    for (Contender c : contenders) {
      for (Track track : c.tracks) {
        double variance =
            Math.pow(Math.max(batch.spread.width(), 1) * c.expected.shared(), 2)
                + batch.spread.missed()
                + c.centreVariance
                + track.offsetVariance;
        double beyond = Math.max(Math.pow(track.offset - c.centre, 2) / variance - CUT * CUT, 0);
        track.weight = weight(c, track, 0, batch.spread) * Math.exp(-beyond / 2);
      }
    }
    pairs.forEach(pair -> pair.prepare(batch));
    for (int round = 0; round < EXCHANGES; round++) {
      pairs.forEach(IsomerPair::exchange);
    }
    for (Contender c : contenders) {
      double total = 1 + c.tracks.stream().mapToDouble(track -> track.weight * track.rivals).sum();
      c.probability = 1 - 1 / total;
      for (Track track : c.tracks) {
        track.right = track.weight * track.rivals / total;
        track.clutter = 1 - track.right;
      }
    }
    pairs.forEach(IsomerPair::excuse);
  }

  private static double weight(Contender c, Track track, double shift, Spread spread) {
    double miss = track.offset - c.centre - shift;
    double shared2 = c.expected.shared() * c.expected.shared();
    double unsure = spread.missed() + c.centreVariance + track.offsetVariance;
    double density =
        (1 - KEPT) * spread.tail().density(miss, spread.width() * spread.width() * shared2 + unsure)
            + KEPT * StudentT.ROBUST.density(miss, shared2 + unsure);
    return c.present / (1 - c.present) * density * track.ratio / c.clutterRate;
  }

  /**
   * The log likelihood of the sample set. It leaves out the cut, or one decoy could widen the set.
   */
  private double evidence(double shift, Spread spread) {
    double evidence = 0;
    for (Contender c : contenders) {
      double sum = 0;
      for (Track track : c.tracks) {
        sum += weight(c, track, shift, spread) * track.rivals;
      }
      evidence += Math.log1p(sum);
    }
    return evidence;
  }

  /** Learns how wide the set's offsets really are, and how heavy their tail. */
  void learnWidth() {
    List<Spread> tried = new ArrayList<>();
    for (double multiple : MISSED) {
      for (int step = NARROWEST; step <= WIDEST; step++) {
        for (StudentT tail : Batch.TAILS) {
          tried.add(
              new Spread(
                  Math.pow(2, step / 3.0), Math.pow(multiple * batch.typicalShared, 2), tail));
        }
      }
    }
    batch.spread = best(tried, spread -> evidence(0, spread) + logPrior(spread));
  }

  private static double logPrior(Spread spread) {
    return -Math.pow(Math.log(spread.width()) / WIDTH_SD, 2) / 2
        - Math.pow(Math.log(spread.tail().nu() / StudentT.ROBUST.nu()), 2) / 4
        - (spread.missed() > 0 ? MISSED_COST : 0);
  }

  /** Of equals, the first. */
  private static <T> T best(List<T> tried, ToDoubleFunction<T> merit) {
    double[] merits = tried.parallelStream().mapToDouble(merit).toArray();
    return tried.get(
        IntStream.range(0, merits.length).reduce(0, (a, b) -> merits[b] > merits[a] ? b : a));
  }

  /** The shift of the whole batch, on a grid, since EM cannot cross many sds by itself. */
  double bestShift() {
    double most = Expectation.REACH * batch.gradient;
    double step = Math.max(batch.typicalShared / 2, most / MAX_SHIFT_STEPS);
    int steps = (int) (most / step);
    List<Double> tried = IntStream.rangeClosed(-steps, steps).mapToObj(i -> i * step).toList();
    return best(
        tried,
        shift ->
            evidence(shift, Spread.STATED)
                + Math.log(SHIFT_PRIOR.density(shift, Math.pow(batch.typicalShared, 2))));
  }
}
