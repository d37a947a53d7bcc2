package io.loupe.spark;

import io.loupe.numeric.Numbers;
import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/** Shows a job's toys, rate and time left: in place on a terminal, and else as plain lines. */
final class Progress implements AutoCloseable {
  private static final String CLEAR_LINE = "\r\033[K";
  private static final int TICK_MILLIS = 250;
  private static final int TICKS_FOR_PLAIN_LINE = 20;

  private final PrintStream out;
  private final boolean terminal;
  private final Timer timer = new Timer("progress", true);
  private boolean closed;

  Progress(PrintStream out, boolean terminal, String purpose, long toys, LongSupplier done) {
    this.out = out;
    this.terminal = terminal;
    show("%s: drawing %s toys".formatted(purpose, Numbers.show((double) toys, 3)));
    long began = System.nanoTime();
    Forecast forecast = new Forecast(toys);
    timer.schedule(
        new TimerTask() {
          private long ticks;

          @Override
          public void run() {
            forecast.note((double) (System.nanoTime() - began) * 1e-9, done.getAsLong());
            if (terminal || ++ticks % TICKS_FOR_PLAIN_LINE == 0) {
              show(purpose + ": " + forecast.describe());
            }
          }
        },
        TICK_MILLIS,
        TICK_MILLIS);
  }

  private synchronized void show(String line) {
    if (!closed) {
      out.print(terminal ? CLEAR_LINE + line : line + System.lineSeparator());
      out.flush();
    }
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (terminal) {
      show("");
    }
    closed = true;
  }
}
