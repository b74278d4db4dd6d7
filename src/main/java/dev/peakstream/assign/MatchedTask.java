package dev.peakstream.assign;

import dev.peakstream.lab.Task;

/**
 * A task that keeps only the peaks that are some compound's candidates.
 *
 * @param peaks how many it had before
 * @param foreignPeaks how many of those name a compound that the library lacks
 * @param candidates pairs of peak and compound
 */
public record MatchedTask(Task task, int peaks, int foreignPeaks, long candidates) {}
