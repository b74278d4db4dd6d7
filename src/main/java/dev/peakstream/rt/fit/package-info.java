/** Fits RT models to a history. Uses {@code lab}, {@code rt} and numeric libraries. */
package dev.peakstream.rt.fit;
