package dev.peakstream.assign;

/** The probability that a peak is a compound, whether it was called or not. */
public record Chance(String taskId, String peakId, double probability) {}
