/**
 * The client of Koina, the server of peptide property models, and its cache on disk. It may use the
 * science.
 */
package dev.peakstream.koina;
