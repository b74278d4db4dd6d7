package dev.peakstream.lab;

/** A row of a library. Unknown text is empty and an unknown number is NaN. */
public record Compound(
    String id,
    String name,
    double mz,
    double rt,
    String smiles,
    String compoundClass,
    String chemId,
    Role role) {

  /** A target of which only the id is known. */
  public static Compound withId(String id) {
    return new Compound(id, "", Double.NaN, Double.NaN, "", "", "", Role.TARGET);
  }
}
