package dev.peakstream.lab;

/** Input that cannot be used. The message names the place and the cause, and is shown as it is. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
