package io.loupe.model.nuisance.spec;

/**
 * The kink of max(z, floor) in one bin of a morphed sample, where the rates were last
 * differentiated.
 */
public interface Floor {
  /** Returns z less the floor, which acts unless this is positive. */
  double height();

  /**
   * Returns the slope of Σ pull·rate by z above the floor. The kink is convex if this is positive.
   */
  double price();

  /** Returns a bound on the change of z under a step of unit length. */
  double reach();

  /** Returns the first-order change of z under a step. */
  double change(double[] step);

  /** Adds a multiple of ∂z/∂x to each parameter's sum. */
  void addSlopes(double times, double[] sums);
}
