package io.loupe.model;

import io.loupe.numeric.Box;

/** Compares the fits of a model with the saturated model. Only binned data have one. */
public interface SaturatedModel {
  /** Returns the deviance of observed or Asimov data, whose best fit within a range is known. */
  Deviance deviance(double[] data, double[] best, Box range);

  /**
   * Fits a toy within a range, and returns the value of each of {@link Deviance#terms}.
   *
   * @param source the hypothesis that the toy was drawn from
   * @throws FitFailure if the fit fails
   */
  double[] termsOfToy(Hypothesis source, double[] toy, Box range);
}
