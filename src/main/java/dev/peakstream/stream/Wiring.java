package dev.peakstream.stream;

import dev.peakstream.wire.EventSerde;

/** What the processors of one topology share. */
public record Wiring(Names names, EventSerde serde, Policy policy, Meters meters) {}
