package dev.peakstream.irt;

import java.util.List;

/** The matches of one LC-MS run. Their order breaks ties in confidence. */
public record Experiment(String name, List<Match> matches) {
  /** Winnow's name for the one experiment of a table that names none. */
  public static final String UNNAMED = "__global__";

  /** The words for an experiment in a message. */
  public static String title(String name) {
    return name.equals(UNNAMED) ? "the unnamed experiment" : "experiment '" + name + "'";
  }
}
