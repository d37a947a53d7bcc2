package io.loupe.numeric.plane;

import java.util.Arrays;

/** The scale of one coordinate, on which its values run from 0 to 1. */
public record PlaneAxis(double least, double greatest, boolean logarithmic) {
  private static final double TWO_DECADES = 100;

  /**
   * The scale is logarithmic if the values span two decades and lie more evenly on it. So 1, 10,
   * 100 is, and 1, 100, 200, 300 is not.
   */
  public static PlaneAxis of(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    if (sorted.length == 0) {
      return new PlaneAxis(0, 0, false);
    }
    double least = sorted[0];
    double greatest = sorted[sorted.length - 1];
    PlaneAxis linear = new PlaneAxis(least, greatest, false);
    PlaneAxis log = new PlaneAxis(least, greatest, true);
    boolean wide = least > 0 && greatest >= TWO_DECADES * least;
    return wide && log.widestGap(sorted) < linear.widestGap(sorted) ? log : linear;
  }

  double fraction(double value) {
    double offset = transformed(value) - transformed(least);
    return least == greatest ? offset : offset / (transformed(greatest) - transformed(least));
  }

  /** The weighted mean on this scale, which rounding never takes outside the values with weight. */
  double mean(double[] values, double[] weights) {
    double sum = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        sum += weights[i] * transformed(values[i]);
        low = Math.min(low, values[i]);
        high = Math.max(high, values[i]);
      }
    }
    return Math.max(low, Math.min(high, logarithmic ? StrictMath.exp(sum) : sum));
  }

  private double transformed(double value) {
    return logarithmic ? StrictMath.log(value) : value;
  }

  private double widestGap(double[] sorted) {
    double widest = 0;
    for (int i = 1; i < sorted.length; i++) {
      widest = Math.max(widest, fraction(sorted[i]) - fraction(sorted[i - 1]));
    }
    return widest;
  }
}
