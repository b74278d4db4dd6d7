package dev.peakstream.stream;

import dev.peakstream.avro.RoutedEvent;

/** What gathers one partition's events until they close: its sample sets, or its experiments. */
interface Gathering {
  void accept(RoutedEvent event);

  /** Does what waits on the wall clock. */
  void tick(long now);

  /** The partition is being taken away. */
  void close();
}
