/** Scores predictions and assignments against known answers. Uses the other science packages. */
package dev.peakstream.evaluate;
