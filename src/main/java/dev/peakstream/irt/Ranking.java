package dev.peakstream.irt;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An experiment's valid matches, from the most confident down, with ties in their given order. */
final class Ranking {
  private final IrtSettings settings;
  private final @Nullable Missing[] missing;
  private final int[] order;

  Ranking(List<Match> matches, @Nullable Missing[] missing, IrtSettings settings) {
    this.settings = settings;
    this.missing = missing;
    // Adding zero makes -0.0 tie with 0.0.
    double[] doubt = matches.stream().mapToDouble(match -> -match.confidence() + 0.0).toArray();
    order =
        IntStream.range(0, missing.length)
            .filter(i -> missing[i] == null)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> doubt[i]))
            .mapToInt(i -> i)
            .toArray();
  }

  /** The matches to fit on, or at least as many as a fit needs, where there are that many. */
  int[] confident() {
    int count = Math.max(kept(settings.trainFraction()), settings.minTrainPoints());
    return Arrays.copyOf(order, Math.min(count, order.length));
  }

  private int kept(double fraction) {
    return Math.min(order.length, Math.max(1, (int) (fraction * order.length)));
  }

  /** Says that there are too few matches to fit on, and what would help, if that is so. */
  Optional<String> shortage() {
    int kept = kept(settings.trainFraction());
    int needed = settings.minTrainPoints();
    if (kept >= needed) {
      return Optional.empty();
    }
    String invalid = Missing.describe(Missing.count(missing));
    String counts =
        String.format(
            Locale.ROOT,
            "%,d of its %,d matches are valid%s, a training fraction of %s keeps %,d, and a fit"
                + " needs %,d",
            order.length,
            missing.length,
            invalid.isEmpty() ? "" : " (not " + invalid + ")",
            BigDecimal.valueOf(settings.trainFraction()).toPlainString(),
            kept,
            needed);
    return Optional.of(
        counts
            + IntStream.rangeClosed(1, 100)
                .mapToDouble(percent -> percent / 100.0)
                .filter(fraction -> kept(fraction) >= needed)
                .mapToObj(fraction -> "; raise --train-fraction to " + fraction + " or more")
                .findFirst()
                .orElse(
                    order.length < 2
                        ? ""
                        : "; give --train-fraction 1 --min-train-points " + order.length));
  }
}
