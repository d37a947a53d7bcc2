package io.loupe.model;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The distribution of the data at one point. One thread uses it at a time. What it returns for a
 * toy never depends on earlier toys, or results would depend on how blocks are shared out.
 */
public interface Hypothesis {
  /** Draws one toy into a new array. */
  double[] draw(UniformRandomProvider random);

  /** Returns the Asimov data. */
  double[] expected();

  /**
   * Returns the log-density of a toy drawn at any point of the same model, up to a term that is the
   * same at all points. Differences between two hypotheses are the weights of reweighting.
   */
  double logDensity(double[] toy);

  /**
   * Returns the likelihood of a toy drawn here, by the quickest sound route. It may share working
   * space with this hypothesis, and so is valid only until the next call.
   */
  Likelihood likelihood(double[] toy);
}
