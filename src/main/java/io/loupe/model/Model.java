package io.loupe.model;

import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * A family of distributions for the data, indexed by the parameters of interest.
 *
 * <p>A data set is a {@code double[]} whose layout only the model knows: counts, counts followed by
 * auxiliary measurements, or events. A model is immutable, is shared between threads, and travels
 * whole to the executors.
 */
public interface Model extends Serializable {
  List<Parameter> parameters();

  /** Returns the distribution of toys at a point. It may be costly to make, so keep it. */
  Hypothesis at(double[] point);

  /** Returns the likelihood of observed or Asimov data, fitted with all care. */
  Likelihood likelihood(double[] data);

  /**
   * Turns what the user measured into a data set.
   *
   * @param origin where the values came from, to begin a message with
   * @throws io.loupe.InputException if they are too few or too many, or impossible at every point
   */
  double[] data(double[] measured, String origin);

  /** Returns a toy as users see it: its counts, and then any auxiliary measurements. */
  default double[] measured(double[] toy) {
    return toy;
  }

  /**
   * Returns the entries of a data set that are independent Poisson counts about the Asimov data, if
   * no other entry bears on the statistics. Outcomes then have probabilities, and can be listed.
   */
  default Optional<int[]> counts() {
    return Optional.empty();
  }

  /** Returns how many events the signal adds at a strength, or NaN if that has no meaning. */
  default double signalEvents(double mu) {
    return Double.NaN;
  }

  /**
   * Returns a number that is raised when a release changes the toys of this kind of model, or their
   * statistics, so that stored toys are never mixed with new ones.
   */
  default int edition() {
    return 1;
  }

  /** Returns the model to identify for a range. Only a user's code is told apart by trying it. */
  default Model within(Box range) {
    return this;
  }

  /** Feeds in all that decides the distribution of toys, and nothing else. */
  void identify(Fingerprint fingerprint);

  /**
   * Returns how many events in effect measure the parameters at a point, which says whether a
   * Gaussian limit applies. With scores u = ∂ ln(rate)/∂μ it is (Σ rate·u²)² / Σ rate·u⁴: the
   * expected count, for a single bin. It is infinite for a model that is Gaussian already, and NaN
   * if it is not known.
   */
  double effectiveEvents(double[] point);

  /** Returns what the user should know before working in this range, such as a negative rate. */
  default List<Warning> warnings(Box range) {
    return List.of();
  }

  /** Whether nuisance parameters are profiled, which makes toys costly and coverage approximate. */
  default boolean profiled() {
    return false;
  }

  /**
   * Returns the model with other true values for some nuisance parameters, in toys and Asimov data.
   * Only a {@link #profiled} model has any.
   */
  default Model withValues(Map<String, Double> values) {
    return this;
  }

  default NuisanceNames nuisanceNames() {
    return NuisanceNames.NONE;
  }

  /**
   * Returns the model with some of its {@link #nuisanceNames} fixed, in fits and toys alike, at
   * their true values. It forgets the true values of the others.
   */
  default Model frozen(Set<String> names) {
    return this;
  }

  /**
   * Returns the model with toys that take any nuisance parameters in a given way.
   *
   * @param data the data set to which a mode that {@link NuisanceMode#profiles} fits. If it is
   *     empty, {@code WORST_CASE} starts from the true values instead
   */
  default Model drawing(NuisanceMode mode, double[] data) {
    return this;
  }

  /** Whether it is {@link #drawing} for the worst case. */
  default boolean worstCase() {
    return false;
  }

  /** Returns the nuisance parameters that are free, if there are any. */
  default Optional<NuisanceSpace> nuisanceSpace() {
    return Optional.empty();
  }

  /** Returns the toys that an analysis of these data would draw at a point. */
  default Hypothesis toysOfAnalysis(NuisanceMode mode, double[] data, double[] point) {
    return drawing(mode, data).at(point);
  }

  /** Returns the bins, if the data are counts with rates |μ·s + b|, which have the fastest toys. */
  default Optional<SignalBins> signalBins() {
    return Optional.empty();
  }

  /** Returns the rates, if they are sums of terms, which allows quicker integrals. */
  default Optional<RateFunction> rateFunction() {
    return Optional.empty();
  }

  default Diagnostics diagnostics() {
    return Diagnostics.NONE;
  }

  /** Returns the model without signal, if it is binned, so that others may share its toys. */
  default Optional<BackgroundOnly> backgroundOnly() {
    return counts()
        .map(bins -> BackgroundOnly.known(at(new double[parameters().size()]).expected()));
  }

  /** Whether a likelihood can have several maxima, as when the rates are sums of terms. */
  default boolean hasSeveralMaxima() {
    return false;
  }

  /**
   * Returns the part of a parameter's range in which the model is defined.
   *
   * @param chosen whether the user gave the range, so that it must be refused rather than cut
   */
  default Box confine(int axis, Box wanted, boolean chosen) {
    return wanted;
  }

  /** Returns σ if the data are one normal measurement of the one parameter. */
  default OptionalDouble measurementError() {
    return OptionalDouble.empty();
  }

  /** Whether one value of the likelihood takes tens of microseconds or more. */
  default boolean costly() {
    return profiled();
  }
}
