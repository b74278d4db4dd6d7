package dev.peakstream.assign;

/** What a bundle has learned from labels. */
public record Learned() {
  public static final Learned NOTHING = new Learned();
}
