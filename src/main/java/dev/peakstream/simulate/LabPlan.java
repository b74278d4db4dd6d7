package dev.peakstream.simulate;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Limits;

/**
 * The size of a simulated lab.
 *
 * @param sampleSets how many new sample sets have peaks to assign
 * @param tasks in each sample set
 * @param gradient in minutes; every drift and error grows with it
 */
public record LabPlan(
    long seed,
    int compounds,
    int standards,
    int species,
    int clusters,
    int historySets,
    int sampleSets,
    int tasks,
    double gradient) {
  public static final LabPlan DEFAULT = of(1, 7);

  /** A simulated lab is held in memory. */
  private static final long MAX_MEASUREMENTS = 20_000_000;

  public LabPlan {
    atLeast("compounds", compounds, 1);
    atLeast("standards", standards, 0);
    atLeast("clusters", clusters, 1);
    atLeast("species", species, clusters);
    atLeast("history-sets", historySets, 1);
    atLeast("sample-sets", sampleSets, 1);
    atLeast("tasks", tasks, 1);
    if (!(gradient >= 1 && gradient <= 1000)) {
      throw new BadInputException("the gradient must be from 1 to 1000 minutes, not " + gradient);
    }
    Limits.check("the lab", "standards", standards, Limits.COVARIATES);
    Limits.check("a sample set", "tasks", tasks, Limits.TASKS_PER_SAMPLE_SET);
    Limits.check(
        "the lab",
        "measurements (compounds × tasks × sample sets)",
        (long) ((double) compounds * tasks * (historySets + 2.0 * sampleSets)),
        MAX_MEASUREMENTS);
    Limits.check("the lab", "species × compounds", (long) species * compounds, MAX_MEASUREMENTS);
  }

  /** A lab of the default size. */
  public static LabPlan of(long seed, double gradient) {
    return new LabPlan(seed, 120, 8, 6, 2, 24, 3, 16, gradient);
  }

  private static void atLeast(String name, int value, int least) {
    if (value < least) {
      throw new BadInputException("--" + name + " must be at least " + least + ", not " + value);
    }
  }
}
