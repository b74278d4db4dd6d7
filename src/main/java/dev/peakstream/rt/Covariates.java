package dev.peakstream.rt;

import dev.peakstream.lab.Conditions;
import java.util.List;

/**
 * A model's standards.
 *
 * @param means the training means on which they are centred; NaN where an imported model has none
 */
public record Covariates(List<String> names, double[] means) {
  public Covariates {
    names = List.copyOf(names);
    if (means.length != names.size()) {
      throw new IllegalArgumentException("the covariates do not fit their means");
    }
  }

  public int size() {
    return means.length;
  }

  /**
   * Returns x̃ = [1, x − means]. A missing standard counts as its mean, or is NaN if none is known.
   */
  public double[] design(Conditions conditions) {
    double[] values = conditions.valuesOf(names);
    double[] design = new double[size() + 1];
    design[0] = 1;
    for (int j = 0; j < size(); j++) {
      if (Double.isNaN(means[j])) {
        design[j + 1] = values[j];
      } else if (!Double.isNaN(values[j])) {
        design[j + 1] = values[j] - means[j];
      }
    }
    return design;
  }
}
