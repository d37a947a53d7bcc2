package io.loupe.cli;

import java.io.Console;
import java.util.Optional;

/** Whether a person is watching. */
final class Terminal {
  private Terminal() {}

  /** From Java 22 there can be a console without a terminal, and a new method tells them apart. */
  static boolean isAttached() {
    Optional<Console> console = Optional.ofNullable(System.console());
    if (console.isEmpty() || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console.get()));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
