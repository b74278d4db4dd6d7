/**
 * Predicts the RT of a compound that was never measured, from those that were. It may use {@code
 * chem} and {@code rt}.
 */
@Internal
package dev.peakstream.rt.head;

import dev.peakstream.lab.Internal;
