package io.loupe.model;

import io.loupe.numeric.Box;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What a model can tell of its fits, for the warnings about a result. By default, nothing. */
public interface Diagnostics {
  Diagnostics NONE = () -> 0;

  /** Returns how many entries at the start of a data set are counts of events in bins. */
  int countedBins();

  /** Whether any free nuisance parameter has an auxiliary measurement. */
  default boolean hasAuxiliaryData() {
    return false;
  }

  /** Returns a test of whether the data can be fitted at a point with no rate below 0. */
  default Optional<Predicate<double[]>> positiveRates(double[] data) {
    return Optional.empty();
  }

  /** Returns what tests the goodness of a fit, if the data are bins or one normal measurement. */
  default Optional<SaturatedModel> saturatedModel() {
    return Optional.empty();
  }

  /** Returns the deviance at the best fit, where so many parameters of interest are free. */
  default Optional<Misfit> misfit(double[] data, double[] best, int free) {
    return Optional.empty();
  }

  /**
   * Returns what the bounds of nuisance parameters do to T at the best fit within a range and at
   * some points, unless that is negligible.
   */
  default Optional<BoundEffect> boundEffect(double[] data, Box range, List<double[]> points) {
    return Optional.empty();
  }

  /**
   * How far a fit falls short of the saturated model.
   *
   * @param degrees the mean of the deviance under the model
   * @param worst the bin or the constraint that adds most to it
   */
  record Misfit(double deviance, double degrees, String worst) {}

  /**
   * The bounds that matter, and the point at which they matter most.
   *
   * @param value the likelihood ratio T there
   * @param relaxed T without the bounds, or NaN if no fit converges without them
   * @param flat whether T without the bounds is about 0 at the best fit and at that point
   */
  record BoundEffect(
      List<Bound> bounds, double[] point, double value, double relaxed, boolean flat) {}

  /** One end of a nuisance parameter's range. */
  record Bound(String parameter, boolean upper, double value, Knowledge knowledge) {}

  /** What is known of a nuisance parameter before the fit. */
  enum Knowledge {
    UNCONSTRAINED,
    UNIFORM,
    MEASURED
  }
}
