package io.loupe.numeric;

import java.util.Arrays;

/** Ascending arrays of doubles. */
public final class Sorted {
  private Sorted() {}

  /** Returns {@code low}, the values that lie between, and {@code high}, each once. */
  public static double[] within(double low, double high, double[]... groups) {
    double[] all = new double[2 + Arrays.stream(groups).mapToInt(group -> group.length).sum()];
    int count = 1;
    all[0] = low;
    for (double[] group : groups) {
      for (double value : group) {
        if (value > low && value < high) {
          all[count++] = value;
        }
      }
    }
    all[count++] = high;
    Arrays.sort(all, 0, count);
    int kept = 1;
    for (int i = 1; i < count; i++) {
      if (all[i] > all[kept - 1]) {
        all[kept++] = all[i];
      }
    }
    return Arrays.copyOf(all, kept);
  }

  /** Returns how many of the values are at most {@code x}. */
  public static int countAtMost(double[] values, double x) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the i with x in [values[i], values[i + 1]), or the first or last such cell. */
  public static int cell(double[] values, double x) {
    return Math.max(0, Math.min(values.length - 2, countAtMost(values, x) - 1));
  }

  /** Interpolates linearly, and holds the end values beyond the ends. */
  public static double interpolate(double[] xs, double[] ys, double x) {
    int i = cell(xs, x);
    double t = (x - xs[i]) / (xs[i + 1] - xs[i]);
    return t <= 0 ? ys[i] : t >= 1 ? ys[i + 1] : (1 - t) * ys[i] + t * ys[i + 1];
  }
}
