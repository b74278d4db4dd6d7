package dev.peakstream.assign;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.MassTolerance;
import dev.peakstream.lab.Peaks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Finds the compounds that a peak may be: the one that it names, or else all of its mass. */
final class MassMatcher {
  private final Library library;
  private final MassTolerance tolerance;
  private final int[] byMass;
  private final double[] masses;

  MassMatcher(Library library, MassTolerance tolerance) {
    this.library = library;
    this.tolerance = tolerance;
    List<Compound> compounds = library.compounds();
    byMass =
        IntStream.range(0, compounds.size())
            .filter(k -> !Double.isNaN(compounds.get(k).mz()))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> compounds.get(k).mz()))
            .mapToInt(Integer::intValue)
            .toArray();
    masses = IntStream.of(byMass).mapToDouble(k -> compounds.get(k).mz()).toArray();
  }

  /** Passes on each such compound's index in the library, and returns their count. */
  int match(Peaks peaks, int peak, IntConsumer compound) {
    if (!peaks.compId(peak).isEmpty()) {
      int named = library.indexOf(peaks.compId(peak));
      if (named < 0) {
        return 0;
      }
      compound.accept(named);
      return 1;
    }
    double mz = peaks.mz(peak);
    int found = Arrays.binarySearch(masses, mz);
    int above = found < 0 ? -found - 1 : found;
    int count = 0;
    for (int i = above - 1; i >= 0 && reaches(masses[i], mz); i--, count++) {
      compound.accept(byMass[i]);
    }
    for (int i = above; i < masses.length && reaches(masses[i], mz); i++, count++) {
      compound.accept(byMass[i]);
    }
    return count;
  }

  /** The edge is inside, also where subtracting two decimal masses rounds up. */
  private boolean reaches(double mass, double mz) {
    return Math.abs(mz - mass) <= tolerance.around(mass) + 2 * Math.ulp(mass);
  }
}
