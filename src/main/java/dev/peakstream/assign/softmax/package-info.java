/**
 * The two-stage design's assignment model: each peak chooses among its candidate compounds and a
 * null. It uses only {@code lab} and {@code rt}; {@code learn} fits it.
 */
@Internal
package dev.peakstream.assign.softmax;

import dev.peakstream.lab.Internal;
