package dev.peakstream.rt;

import dev.peakstream.lab.Internal;

/**
 * The regression of one compound in one species or one cluster.
 *
 * @param basis {@code SPECIES}, or {@code CLUSTER} when {@code species} plays no part
 * @param rows how many rows of history it was fitted to
 */
@Internal
public record Group(
    Basis basis,
    String species,
    String cluster,
    String compId,
    long rows,
    Coefficients coefficients) {}
