package dev.peakstream.embedded;

/**
 * An error of the registry's API. The first three digits of Confluent's code are the HTTP status.
 */
final class RegistryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int code;

  RegistryException(int code, String message) {
    super(message);
    this.code = code;
  }

  int code() {
    return code;
  }

  int status() {
    return code < 1000 ? code : code / 100;
  }
}
