package dev.peakstream.stream;

import dev.peakstream.lab.SampleSetKey;

/** Keys in the stores and the repartition topic. */
public final class StoreKeys {
  private StoreKeys() {}

  /** Each id follows its length, so that no sample set's key starts with another's. */
  public static String of(SampleSetKey key) {
    return key.libraryId().length()
        + ":"
        + key.libraryId()
        + key.sampleSetId().length()
        + ":"
        + key.sampleSetId();
  }
}
