/**
 * Turns SMILES into numbers that describe a compound, with the Chemistry Development Kit. It may
 * use {@code lab}.
 */
@Internal
package dev.peakstream.chem;

import dev.peakstream.lab.Internal;
