package dev.peakstream.wire;

import org.apache.avro.specific.SpecificRecord;

/** Turns events into record values and back. Everything that touches a topic goes through here. */
public interface EventSerde {
  byte[] serialize(String topic, SpecificRecord event);

  /** Throws {@link BadInputException} only if the value itself is at fault. */
  <T extends SpecificRecord> T deserialize(byte[] value, Class<T> type);

  /** Makes a topic's schema known before its first event. */
  void announce(String topic, Class<? extends SpecificRecord> type);
}
