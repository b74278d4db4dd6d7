package dev.peakstream.assign.posterior;

import java.util.function.IntPredicate;

/** Bisection. */
final class Sorted {
  private Sorted() {}

  /**
   * The first index below {@code size} at which a test holds that then stays true, or else {@code
   * size}.
   */
  static int firstWhere(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
