package dev.peakstream.lab;

import java.util.Comparator;

/** What is decided together: one sample set on one library. */
public record SampleSetKey(String sampleSetId, String libraryId)
    implements Comparable<SampleSetKey> {
  private static final Comparator<SampleSetKey> ORDER =
      Comparator.comparing(SampleSetKey::sampleSetId, IdOrder.NATURAL)
          .thenComparing(SampleSetKey::libraryId, IdOrder.NATURAL);

  @Override
  public int compareTo(SampleSetKey other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    String set = "sample set '" + sampleSetId + "'";
    return libraryId.equals(Library.DEFAULT_ID) ? set : set + " of library '" + libraryId + "'";
  }
}
