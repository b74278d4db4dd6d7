package dev.peakstream.assign.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the modes of one compound's offsets across tasks, and shares its candidates out among them.
 */
final class TrackFinder {
  private static final int MAX_TRACKS = 16;

  /** A seed's half-width, in sds of a peak. */
  private static final double SEED_WIDTH = 1.5;

  private static final int SEED_STEPS = 3;
  private static final int SHARING_STEPS = 4;

  /** A seeded track starts with this many times its odds of coverage on the peaks that it took. */
  private static final double FIRST_CLAIM = 10;

  /** A track that has lost its peaks to others is dropped. */
  private static final double LEAST_SIZE = 0.3;

  private final Contender owner;
  private final Sightings seen;
  private final Batch batch;
  private final BitSet taken = new BitSet();
  private final List<Track> tracks = new ArrayList<>();

  /** Each track's odds on each candidate, as the other tracks must reckon with them. */
  private final List<double[]> claims = new ArrayList<>();

  private TrackFinder(Contender owner, Batch batch) {
    this.owner = owner;
    this.batch = batch;
    seen = owner.samples;
  }

  static List<Track> find(Contender owner, Batch batch) {
    TrackFinder finder = new TrackFinder(owner, batch);
    while (finder.taken.cardinality() < finder.seen.size() && finder.tracks.size() < MAX_TRACKS) {
      finder.seed();
    }
    return finder.share();
  }

  /** Starts a track in the densest window of free candidates; of equals, in the most central. */
  private void seed() {
    double reach = SEED_WIDTH * batch.scatter * owner.expected.own();
    double[] free =
        IntStream.range(0, seen.size())
            .filter(i -> !taken.get(i))
            .mapToDouble(i -> seen.offset()[i])
            .sorted()
            .toArray();
    double best = Double.NEGATIVE_INFINITY;
    double start = 0;
    int count = 0;
    int low = 0;
    int high = 0;
    for (double offset : free) {
      while (free[low] < offset - reach) {
        low++;
      }
      while (high < free.length && free[high] <= offset + reach) {
        high++;
      }
      double merit = high - low - Math.abs(offset - owner.centre) / (4 * owner.expected.reach());
      if (merit > best) {
        best = merit;
        start = free[(low + high - 1) / 2];
        count = high - low;
      }
    }
    Track track = new Track(start, Math.min(count, batch.tasks), batch);
    double[] shares = {};
    for (int step = 0; step < SEED_STEPS; step++) {
      double[] odds = odds(track);
      taken.stream().forEach(i -> odds[i] = 0);
      shares = seen.shares(odds);
      track.refit(seen, shares, batch);
    }
    tracks.add(track);
    claims.add(takeOnePerTask(track, shares, start, reach));
  }

  private double[] takeOnePerTask(Track track, double[] shares, double start, double reach) {
    double[] claim = new double[seen.size()];
    for (int from = 0, to; from < seen.size(); from = to) {
      to = seen.endOfTask(from);
      int best = -1;
      for (int i = from; i < to; i++) {
        boolean near = shares[i] > 0.5 || Math.abs(seen.offset()[i] - start) <= reach;
        if (near && !taken.get(i) && (best < 0 || shares[i] > shares[best])) {
          best = i;
        }
      }
      if (best >= 0) {
        taken.set(best);
        claim[best] =
            FIRST_CLAIM
                * Math.max(track.size - 1, 0)
                / Math.max(batch.tasks + 0.5 - track.size, 0.5);
      }
    }
    return claim;
  }

  /**
   * Belief propagation: a track's odds on a peak are divided by 1 plus the others' claims on it. A
   * claim shrinks by {@code 1 − 1/size}, since a lone peak is no evidence for its own track.
   */
  private List<Track> share() {
    double[] total = new double[seen.size()];
    claims.forEach(claim -> Arrays.setAll(total, i -> total[i] + claim[i]));
    List<Track> kept = new ArrayList<>();
    for (int step = 1; step <= SHARING_STEPS; step++) {
      for (int t = 0; t < tracks.size(); t++) {
        Track track = tracks.get(t);
        double[] claim = claims.get(t);
        double[] alone = odds(track);
        double[] contested = new double[alone.length];
        Arrays.setAll(total, i -> Math.max(total[i] - claim[i], 0));
        Arrays.setAll(contested, i -> alone[i] / (1 + total[i]));
        double[] inTask = seen.taskTotals(contested);
        double[] shares = MathArrays.ebeDivide(contested, inTask);
        track.refit(seen, shares, batch);
        double support = 1 - 1 / Math.max(track.size, 1);
        Arrays.setAll(claim, i -> support * alone[i] / Math.max(inTask[i] - contested[i], 1));
        Arrays.setAll(total, i -> total[i] + claim[i]);
        if (step == SHARING_STEPS && track.size > LEAST_SIZE) {
          track.settle(owner, shares, batch);
          kept.add(track);
        }
      }
    }
    return kept;
  }

  private double[] odds(Track track) {
    return track.odds(seen, track.coverage, owner.strayRate, batch);
  }
}
