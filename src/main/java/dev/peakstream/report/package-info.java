/**
 * Writes results for people: the result files, and figures as JSON. Uses the science packages and
 * {@code tables}.
 */
package dev.peakstream.report;
