package io.loupe;

/**
 * Bad input or usage. The message names the file, the place, the value and the remedy; the command
 * line prints it and exits with status 2.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
