package io.loupe.model.nuisance.spec;

/**
 * |x|, with (15x² − 10x⁴ + 3x⁶)/8 in its place on [−1, 1]. The two meet in value, slope and
 * curvature. HistFactory's code 4p and Combine's asymmetric log-normal interpolate with it.
 */
public final class SmoothAbs {
  /** A bound on the slope, which is greatest near 0.55. */
  static final double STEEPEST = 1.5;

  private SmoothAbs() {}

  public static double value(double x) {
    double square = x * x;
    return square >= 1 ? Math.abs(x) : square * (15 + square * (3 * square - 10)) / 8;
  }

  public static double slope(double x) {
    double square = x * x;
    return square >= 1 ? Math.signum(x) : x * (30 + square * (18 * square - 40)) / 8;
  }

  static double curvature(double x) {
    double square = x * x;
    return square >= 1 ? 0 : (30 + square * (90 * square - 120)) / 8;
  }
}
