package dev.peakstream.rt.head;

import dev.peakstream.chem.Traits;

/** What the head knows of a compound. An unknown class is empty. */
public record Molecule(Traits features, String compoundClass) {}
