package dev.peakstream.rt;

/**
 * The regression of one compound in one species or one cluster.
 *
 * @param basis {@code SPECIES}, or {@code CLUSTER} when {@code species} plays no part
 * @param rows how many rows of history it was fitted to
 */
public record Group(
    Basis basis,
    String species,
    String cluster,
    String compId,
    long rows,
    Coefficients coefficients) {}
