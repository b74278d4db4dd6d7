package dev.peakstream.stream;

import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.wire.EventSerde;
import java.util.List;
import java.util.function.Function;

/**
 * What the processors of one topology share.
 *
 * @param archive reads an expired sample set's tasks back from the tasks topic
 */
public record Wiring(
    Names names,
    EventSerde serde,
    Policy policy,
    Meters meters,
    Function<SampleSetKey, List<Task>> archive) {
  /** For a topology whose sets never expire, or are never curated. */
  public Wiring(Names names, EventSerde serde, Policy policy, Meters meters) {
    this(names, serde, policy, meters, key -> List.of());
  }
}
