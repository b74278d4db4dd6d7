package dev.peakstream.rt;

import java.util.List;

/**
 * One compound's regression between sample sets.
 *
 * @param twin its name as {@link TwinNames} compares it, if it has no rows to go by
 * @param coefficients the intercept, the slopes, then an offset for each of {@code clusters} and of
 *     {@code species}; the noise is that of a sample set's offset
 * @param own the scatter of a task about that offset
 */
public record AnchoredCompound(
    long rows,
    String twin,
    List<String> clusters,
    List<String> species,
    Coefficients coefficients,
    double own) {}
