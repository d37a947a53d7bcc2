package io.loupe.model.terms;

import io.loupe.numeric.space.Points;

/**
 * How the rates λ change along one axis, as sums over the bins of λ′²/λ, λ′λ″/λ and λ″²/λ.
 *
 * <p>Rates that are quadratic come back near their values at a second point, the mirror, where the
 * likelihood then has a second maximum. Half way lies a fold, at which the slopes vanish.
 */
public record Bend(double slopes, double mixed, double curves) {
  static Bend of(TermModel model, double[] point, int axis, double step) {
    double[] here = new double[model.bins()];
    double[] up = new double[here.length];
    double[] down = new double[here.length];
    model.signedRates(point, here);
    model.signedRates(Points.with(point, axis, point[axis] + step), up);
    model.signedRates(Points.with(point, axis, point[axis] - step), down);
    double slopes = 0;
    double mixed = 0;
    double curves = 0;
    for (int bin = 0; bin < here.length && step > 0; bin++) {
      double slope = (up[bin] - down[bin]) / (2 * step);
      double curve = ((up[bin] - here[bin]) + (down[bin] - here[bin])) / (step * step);
      // A bin that expects a small fraction of an event counts for little.
      double weight = 1 / (Math.abs(here[bin]) + 0.1);
      slopes += weight * slope * slope;
      mixed += weight * slope * curve;
      curves += weight * curve * curve;
    }
    return new Bend(slopes, mixed, curves);
  }

  /** Returns the step to the mirror, or 0 if the rates come nowhere near their values again. */
  double toMirror() {
    return mixed * mixed > 0.3 * slopes * curves ? -2 * mixed / curves : 0;
  }

  /** Returns 1 on a fold, and nearly 0 many σ from any. */
  public double nearnessToFold() {
    return curves > 0 ? Math.sqrt(curves) / (slopes + Math.sqrt(curves)) : 0;
  }
}
