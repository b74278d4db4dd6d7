package dev.peakstream.evaluate;

import dev.peakstream.assign.Assignment;
import dev.peakstream.assign.CompoundDecision;
import dev.peakstream.assign.Revision;
import dev.peakstream.assign.SampleSetDecision;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Truth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A peak that was given to a compound. The probability is NaN where none was stated. */
public record Call(Truth.Pair pair, String peakId, double probability) {

  public static List<Call> allOf(SampleSetKey key, SampleSetDecision decision) {
    List<Call> calls = new ArrayList<>();
    for (CompoundDecision compound : decision.compounds()) {
      for (Assignment peak : compound.assignments()) {
        calls.add(
            new Call(
                new Truth.Pair(
                    key.sampleSetId(), peak.taskId(), compound.compId(), key.libraryId()),
                peak.peakId(),
                peak.probability()));
      }
    }
    return calls;
  }

  public static List<Call> allOf(Collection<Revision> revisions) {
    return revisions.stream()
        .flatMap(revision -> allOf(revision.key(), revision.decision()).stream())
        .toList();
  }
}
