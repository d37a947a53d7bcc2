package io.loupe.statistic;

import io.loupe.numeric.Sorted;
import java.io.Serializable;

/** A focus along one parameter: a shape, cut to the range and normalised on it. */
public final class Factor implements Serializable {
  private static final long serialVersionUID = 1;

  private final Shape shape;
  final double low;
  final double high;
  private final double logMass;

  public Factor(Shape shape, double low, double high) {
    this.shape = shape;
    this.low = shape instanceof Shape.Table table ? Math.max(low, table.xs()[0]) : low;
    this.high = shape instanceof Shape.Table ? Math.min(high, shape.reach()) : high;
    this.logMass =
        this.low < this.high
            ? shape.logOverlap(this.low, Double.POSITIVE_INFINITY, this.low, this.high)
            : Double.NEGATIVE_INFINITY;
  }

  public Shape shape() {
    return shape;
  }

  /** Whether the range holds enough of the shape, over 1e-12, for the rest not to be a mistake. */
  boolean hasWeight() {
    if (shape instanceof Shape.Gaussian gaussian) {
      return Math.max(low - gaussian.mean(), gaussian.mean() - high) < 7 * gaussian.width();
    }
    return logMass > Double.NEGATIVE_INFINITY;
  }

  public double logDensity(double x) {
    return x < low || x > high ? Double.NEGATIVE_INFINITY : shape.logAt(x) - logMass;
  }

  /** Returns the ends of the support, with the kinks, the peaks and those {@code others} inside. */
  public double[] breaks(double... others) {
    return Sorted.within(low, high, shape.landmarks(low, high), others);
  }

  /** Returns ln ∫ exp(−(x − mean)²/2σ²) f(x) dx. */
  public double logOverlap(double mean, double sigma) {
    return shape.logOverlap(mean, sigma, low, high) - logMass;
  }
}
