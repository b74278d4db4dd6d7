package dev.peakstream.wire;

import org.jspecify.annotations.Nullable;

/** What a serde needs of a schema registry. Its calls may throw {@link UnavailableException}. */
public interface SchemaRegistry {
  /** Returns the schema's id, registering it under the subject if it is new there. */
  int register(String subject, String schema);

  /** Throws {@link BadInputException} if the registry says that it has no such schema. */
  String schema(int id);

  /** Whether it gives any sign of life. Never throws. */
  default boolean answers() {
    return true;
  }

  /** The registry gave no usable answer, so nothing is known of the event at hand. */
  final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }
}
