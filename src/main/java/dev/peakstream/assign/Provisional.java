package dev.peakstream.assign;

/**
 * What one task shows of a compound by itself: the peak nearest to the expected RT.
 *
 * @param candidates how many peaks lie in the window
 */
public record Provisional(
    String compId,
    String peakId,
    double apexRt,
    double expectedRt,
    double window,
    int candidates) {}
