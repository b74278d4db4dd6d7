/**
 * Turns SMILES into numbers that describe a compound, with the Chemistry Development Kit. It may
 * use {@code lab}.
 */
package dev.peakstream.chem;
