/**
 * The bundle file, and the exchange of models with the published trainer. Uses the science
 * packages, {@code tables} and {@code wire}.
 */
package dev.peakstream.bundle;
