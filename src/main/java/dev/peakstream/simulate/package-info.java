/**
 * Simulates a lab, with known right answers. Uses {@code lab} only, so that it shares no code with
 * the models that it tests.
 */
package dev.peakstream.simulate;
