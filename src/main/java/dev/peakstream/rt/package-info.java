/**
 * Predicts a compound's retention time in a task. Uses {@code lab} and numeric libraries, and knows
 * nothing of how a model was fitted.
 */
package dev.peakstream.rt;
