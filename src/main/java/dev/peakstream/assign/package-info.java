/**
 * Decides which peak, if any, is each compound. {@link dev.peakstream.assign.Assigner} is the one
 * implementation behind every command and the topology. Uses {@code lab}, {@code rt} and numeric
 * libraries.
 */
package dev.peakstream.assign;
