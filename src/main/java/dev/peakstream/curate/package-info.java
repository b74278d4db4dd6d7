/**
 * Curators' answers: which of them stand, what they make of a decision, and which compounds to ask
 * about. It uses {@code lab}, {@code assign} and {@code learn}.
 */
@Internal
package dev.peakstream.curate;

import dev.peakstream.lab.Internal;
