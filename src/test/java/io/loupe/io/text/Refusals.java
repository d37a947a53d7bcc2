package io.loupe.io.text;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.InputException;
import org.junit.jupiter.api.function.Executable;

/** Assertions on the messages for bad input. */
public final class Refusals {
  private Refusals() {}

  /** Asserts that an action is refused with a message that holds each of the parts. */
  public static void assertRefused(Executable action, String... parts) {
    String message = String.valueOf(assertThrows(InputException.class, action).getMessage());
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "'" + part + "' is not in: " + message);
    }
  }
}
