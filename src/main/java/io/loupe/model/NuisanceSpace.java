package io.loupe.model;

import io.loupe.numeric.Box;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The values that a model's free nuisance parameters may truly have, and its toys at each. */
public interface NuisanceSpace {
  List<String> names();

  Box bounds();

  /** Returns the values that the model's own toys take at a point. */
  double[] centre(double[] point);

  /**
   * Returns a test of values within the bounds: whether a fit that starts at others may go there.
   */
  default Predicate<double[]> reachable(double[] point, double[] start) {
    return values -> true;
  }

  /** Returns the value at which each parameter's two variations meet, or NaN if it has none. */
  default double[] kinks() {
    return DoubleStream.generate(() -> Double.NaN).limit(names().size()).toArray();
  }

  /** Returns the data set to which those values are fitted, if they are. */
  double @Nullable [] data();

  /** Returns toys with drawn auxiliary data, at a point and any values within the bounds. */
  Hypothesis toys(double[] point, double[] values);

  /**
   * Returns how each entry of a data set scatters: the σ of a normal measurement, 0 for a Poisson
   * count, and +∞ for one that bears on no statistic.
   */
  double[] widths();

  /** Whether every normal measurement has the same σ on both sides. */
  default boolean symmetric() {
    return true;
  }
}
