/**
 * Predicts the RT of a compound that was never measured, from those that were. It may use {@code
 * chem} and {@code rt}.
 */
package dev.peakstream.rt.head;
