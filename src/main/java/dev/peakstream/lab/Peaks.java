package dev.peakstream.lab;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apache.commons.math3.util.ResizableDoubleArray;

/** The peaks of one task, by column. An unknown comp_id is empty and an unknown number is NaN. */
public final class Peaks {
  public static final Peaks NONE = new Builder().build();

  private final String[] ids;
  private final String[] compIds;
  private final double[] apexRts;
  private final double[] mzs;
  private final double[] intensities;

  private Peaks(Builder builder) {
    ids = builder.ids.toArray(String[]::new);
    compIds = builder.compIds.toArray(String[]::new);
    apexRts = builder.apexRts.getElements();
    mzs = builder.mzs.getElements();
    intensities = builder.intensities.getElements();
  }

  public int size() {
    return ids.length;
  }

  public String id(int peak) {
    return ids[peak];
  }

  public String compId(int peak) {
    return compIds[peak];
  }

  public double apexRt(int peak) {
    return apexRts[peak];
  }

  public double mz(int peak) {
    return mzs[peak];
  }

  public double intensity(int peak) {
    return intensities[peak];
  }

  /** The peaks whose index passes the test, in order. */
  public Peaks filter(IntPredicate keep) {
    Builder kept = new Builder();
    for (int i = 0; i < size(); i++) {
      if (keep.test(i)) {
        kept.add(ids[i], apexRts[i], compIds[i], mzs[i], intensities[i]);
      }
    }
    return kept.build();
  }

  /** Collects peaks, and holds the rules that every source of peaks must meet. */
  public static final class Builder {
    private final Set<String> ids = new LinkedHashSet<>();
    private final List<String> compIds = new ArrayList<>();
    private final ResizableDoubleArray apexRts = new ResizableDoubleArray();
    private final ResizableDoubleArray mzs = new ResizableDoubleArray();
    private final ResizableDoubleArray intensities = new ResizableDoubleArray();

    public int size() {
      return ids.size();
    }

    public boolean has(String id) {
      return ids.contains(id);
    }

    /** Throws {@link BadInputException} for a peak that breaks a rule. */
    public void add(String id, double apexRt, String compId, double mz, double intensity) {
      Limits.check("the task", "peaks", size() + 1L, Limits.PEAKS_PER_TASK);
      Limits.checkId("peak_id", id);
      if (!Limits.isRt(apexRt)) {
        throw refuse(id, "has apex_rt " + apexRt + ", which is not a retention time");
      } else if (compId.isEmpty() && Double.isNaN(mz)) {
        throw refuse(id, "has neither comp_id nor mz");
      } else if (mz <= 0 || Double.isInfinite(mz)) {
        throw refuse(id, "has mz " + mz + ", which is not a positive number");
      } else if (Double.isInfinite(intensity)) {
        throw refuse(id, "has an infinite intensity");
      } else if (!ids.add(id)) {
        throw refuse(id, "occurs twice in its task");
      }
      compIds.add(compId);
      apexRts.addElement(apexRt);
      mzs.addElement(mz);
      intensities.addElement(intensity);
    }

    private static BadInputException refuse(String id, String fault) {
      return new BadInputException("peak '" + id + "' " + fault);
    }

    public Peaks build() {
      return new Peaks(this);
    }
  }
}
