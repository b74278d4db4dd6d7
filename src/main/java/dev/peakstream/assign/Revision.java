package dev.peakstream.assign;

import dev.peakstream.lab.SampleSetKey;

/** A sample set's decision, with the bundle that made it. The number counts from 1. */
public record Revision(SampleSetKey key, String bundleId, int number, SampleSetDecision decision) {}
