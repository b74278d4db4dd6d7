/**
 * The two-stage design's assignment model: each peak chooses among its candidate compounds and a
 * null. It uses only {@code lab} and {@code rt}; {@code learn} fits it.
 */
package dev.peakstream.assign.softmax;
