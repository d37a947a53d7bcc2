package io.loupe.spark;

import io.loupe.numeric.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How far a job has come, from a count that may move only when a task ends. The rate is that of the
 * later half of the time up to the last change, which leaves out a slow start, and work is taken to
 * go on at it for as long as the longest wait so far.
 */
final class Forecast {
  private record Mark(double seconds, long count) {}

  private final long total;
  private final String things;
  private final Deque<Mark> later = new ArrayDeque<>();
  private Mark halfway = new Mark(0, 0);
  private long counted;
  private double changed;
  private double longestWait;
  private double now;

  Forecast(long total, String things) {
    this.things = things;
    this.total = total;
  }

  /** Takes the count at some seconds after the start. */
  void note(double seconds, long count) {
    now = seconds;
    if (Math.min(total, count) > counted) {
      counted = Math.min(total, count);
      longestWait = Math.max(longestWait, seconds - changed);
      changed = seconds;
      later.add(new Mark(seconds, counted));
      while (later.element().seconds() <= seconds / 2) {
        halfway = later.remove();
      }
    }
  }

  String describe() {
    String all = Numbers.show((double) total, 3) + " " + things;
    if (counted == 0) {
      return "none of %s reported after %s".formatted(all, duration(now));
    }
    double wait = now - changed;
    double rate = (double) (counted - halfway.count()) / (changed - halfway.seconds());
    double done = Math.min((double) total, (double) counted + rate * Math.min(wait, longestWait));
    String share = "%s%% of %s".formatted((int) Math.min(99, 100 * done / (double) total), all);
    if (wait > 2 * longestWait + 5) {
      return "%s, and no news for %s".formatted(share, duration(wait));
    }
    return "%s, %s a second, %s left"
        .formatted(share, Numbers.show(rate, 2), duration(((double) total - done) / rate));
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return Math.round(seconds) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : Numbers.show(seconds / 3600, 2) + " h";
  }
}
