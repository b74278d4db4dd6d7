package dev.peakstream.lab;

/** Hears how long work is going. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = step -> {};

  /** May be called often; the listener decides how much to show. */
  void report(String step);
}
