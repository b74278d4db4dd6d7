package dev.peakstream.assign;

import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** For each library compound, the peaks of some tasks that may be it. One takes eight bytes. */
final class CandidateIndex {
  private final int[][] pairs;
  private final int[] lengths;
  private int task;
  private int peak;

  CandidateIndex(List<Task> tasks, int compounds, MassMatcher matcher) {
    pairs = new int[compounds][0];
    lengths = new int[compounds];
    IntConsumer add = this::add;
    for (task = 0; task < tasks.size(); task++) {
      Peaks peaks = tasks.get(task).peaks();
      for (peak = 0; peak < peaks.size(); peak++) {
        matcher.match(peaks, peak, add);
      }
    }
  }

  private void add(int compound) {
    if (lengths[compound] == pairs[compound].length) {
      pairs[compound] = Arrays.copyOf(pairs[compound], 2 * lengths[compound] + 16);
    }
    pairs[compound][lengths[compound]++] = task;
    pairs[compound][lengths[compound]++] = peak;
  }

  int count(int compound) {
    return lengths[compound] / 2;
  }

  /** The task of a compound's i-th candidate. They are in the order of tasks. */
  int task(int compound, int i) {
    return pairs[compound][2 * i];
  }

  int peak(int compound, int i) {
    return pairs[compound][2 * i + 1];
  }
}
