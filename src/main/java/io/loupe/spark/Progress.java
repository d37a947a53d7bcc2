package io.loupe.spark;

import io.loupe.numeric.Numbers;
import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/** Shows a job's toys, rate and time left: in place on a terminal, and else as plain lines. */
final class Progress implements AutoCloseable {
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintStream out;
  private final boolean terminal;
  private final Timer timer = new Timer("progress", true);
  private final long began = System.nanoTime();
  private boolean closed;

  Progress(PrintStream out, boolean terminal, String purpose, long toys, LongSupplier done) {
    this.out = out;
    this.terminal = terminal;
    show("%s: drawing %s toys".formatted(purpose, Numbers.show((double) toys, 3)));
    long period = terminal ? 250 : 5000;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            report(purpose, toys, Math.min(toys, done.getAsLong()));
          }
        },
        period,
        period);
  }

  private void report(String purpose, long toys, long done) {
    if (done > 0) {
      double rate = (double) done / ((double) (System.nanoTime() - began) * 1e-9);
      show(
          "%s: %s%% of %s toys, %s a second, %s left"
              .formatted(
                  purpose,
                  (int) (100 * (double) done / (double) toys),
                  Numbers.show((double) toys, 3),
                  Numbers.show(rate, 2),
                  duration((double) (toys - done) / rate)));
    }
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return Math.round(seconds) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : Numbers.show(seconds / 3600, 2) + " h";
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
