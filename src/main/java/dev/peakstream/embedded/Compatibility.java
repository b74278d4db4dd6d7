package dev.peakstream.embedded;

import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The rules that a subject's next schema can be held to. */
enum Compatibility {
  NONE,
  BACKWARD,
  BACKWARD_TRANSITIVE,
  FORWARD,
  FORWARD_TRANSITIVE,
  FULL,
  FULL_TRANSITIVE;

  /** {@code earlier} is oldest first. */
  boolean allows(Schema next, List<Schema> earlier) {
    boolean backward = name().startsWith("BACKWARD") || name().startsWith("FULL");
    boolean forward = name().startsWith("FORWARD") || name().startsWith("FULL");
    int from = name().endsWith("TRANSITIVE") ? 0 : Math.max(earlier.size() - 1, 0);
    return earlier.stream()
        .skip(from)
        .allMatch(old -> (!backward || reads(next, old)) && (!forward || reads(old, next)));
  }

  private static boolean reads(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer).getType()
        == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
  }
}
