package dev.peakstream.bundle;

import dev.peakstream.assign.Learned;
import dev.peakstream.avro.StoredLearned;
import org.jspecify.annotations.Nullable;

/** Maps what was learned from labels to its Avro record. */
final class LearnedRecords {
  private LearnedRecords() {}

  static @Nullable StoredLearned write(Learned learned) {
    return learned.equals(Learned.NOTHING) ? null : new StoredLearned();
  }

  static Learned read(@Nullable StoredLearned stored) {
    return stored == null ? Learned.NOTHING : new Learned();
  }
}
