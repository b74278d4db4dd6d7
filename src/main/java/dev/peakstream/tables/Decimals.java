package dev.peakstream.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.LongStream;

/**
 * Spells numbers as plain decimals, at most nine of them. Results hold millions, so most are
 * spelled without an object.
 */
final class Decimals {
  /** The sign, and the digits of the greatest double. */
  static final int MAX_BYTES = 310;

  private static final int PLACES = 9;

  /** Decimals of fifteen digits are all different doubles. */
  private static final double EXACT = 1e15;

  private static final long[] POWERS =
      LongStream.iterate(1, power -> 10 * power).limit(17).toArray();

  private Decimals() {}

  /** Empty unless the value is finite. */
  static String spell(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(PLACES, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : "";
  }

  /** Writes what {@link #spell} gives, and returns the position after it. */
  static int write(double value, byte[] out, int start) {
    double size = Math.abs(value);
    int places = PLACES;
    while (places > 0 && size * POWERS[places] >= EXACT) {
      places--;
    }
    double scaled = size * POWERS[places];
    double rounded = Math.rint(scaled);
    // The product is itself rounded, so near a tie it cannot say which way to go.
    boolean sure =
        places == PLACES
            ? Math.abs(scaled - rounded) < 0.5 - 2 * Math.ulp(scaled)
            : scaled < EXACT && rounded / POWERS[places] == size;
    if (!sure) {
      byte[] slow = spell(value).getBytes(UTF_8);
      System.arraycopy(slow, 0, out, start, slow.length);
      return start + slow.length;
    }
    int at = start;
    if (value < 0 && rounded > 0) {
      out[at++] = '-';
    }
    return digits((long) rounded, places, out, at);
  }

  private static int digits(long scaled, int decimals, byte[] out, int start) {
    long rest = scaled;
    int places = decimals;
    for (; places > 0 && rest % 10 == 0; places--) {
      rest /= 10;
    }
    int length = places + 1;
    while (rest >= POWERS[length]) {
      length++;
    }
    int end = start + length + (places > 0 ? 1 : 0);
    int point = places > 0 ? end - places - 1 : -1;
    for (int at = end - 1; at >= start; at--) {
      if (at == point) {
        out[at] = '.';
      } else {
        out[at] = (byte) ('0' + rest % 10);
        rest /= 10;
      }
    }
    return end;
  }
}
