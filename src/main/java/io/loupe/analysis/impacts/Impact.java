package io.loupe.analysis.impacts;

import io.loupe.model.best.FitSummary.Estimate;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The shifts of the best fit when one nuisance parameter is held away from its fitted value. Each
 * has an entry for every parameter of interest, which is NaN where there is no answer.
 *
 * @param up with the parameter at value + error, and {@code down} at value − error
 * @param prefitUp the same with its constraint's width for the error; 0 without a constraint
 */
public record Impact(
    Estimate parameter, double[] up, double[] down, double[] prefitUp, double[] prefitDown)
    implements Serializable {

  /** The share of the way to a bound that is left, since a likelihood may be 0 on the bound. */
  private static final double MARGIN = 1e-6;

  /** Returns the values at which a parameter is held, in the order of the shifts. */
  static DoubleStream heldAt(Estimate parameter) {
    double value = parameter.value();
    double low = value - (1 - MARGIN) * (value - parameter.low());
    double high = value + (1 - MARGIN) * (parameter.high() - value);
    return wanted(parameter)
        .map(at -> Double.isFinite(at) ? Math.max(low, Math.min(high, at)) : Double.NaN);
  }

  private static DoubleStream wanted(Estimate parameter) {
    return DoubleStream.of(
            parameter.error(), -parameter.error(), parameter.width(), -parameter.width())
        .map(step -> parameter.value() + step);
  }

  public List<double[]> shifts() {
    return List.of(up, down, prefitUp, prefitDown);
  }

  /** Whether a bound of the parameter shortened one of its steps. */
  public boolean clipped() {
    return wanted(parameter)
        .anyMatch(at -> Double.isFinite(at) && (at < parameter.low() || at > parameter.high()));
  }

  /** Whether a refit failed. A parameter with an infinite error has no refit after the fit. */
  public boolean failed() {
    return shifts().stream()
        .skip(Double.isFinite(parameter.error()) ? 0 : 2)
        .anyMatch(shift -> Double.isNaN(shift[0]));
  }

  /** Returns the larger of the two shifts after the fit, by which the parameters are ranked. */
  public double size(int axis) {
    return DoubleStream.of(up[axis], down[axis])
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
