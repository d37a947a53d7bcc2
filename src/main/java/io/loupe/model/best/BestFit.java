package io.loupe.model.best;

import io.loupe.model.Maximum;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The best fit to one data set, and what a review asks of it. Each answer is computed when it is
 * asked for. A parameter is known by its position in {@link FitSummary#all}.
 */
public interface BestFit extends Serializable {
  /** A model with nuisance parameters, which its likelihood alone does not show. */
  interface Maker {
    BestFit bestFit(double[] data, Box range, Maximum known);
  }

  /** Fits a data set, with the parameters of interest within a range. */
  static BestFit of(Model model, double[] data, Box range) {
    return of(model, data, range, model.likelihood(data).maximum(range));
  }

  /** The same where the likelihood's maximum within the range is known, which saves its search. */
  static BestFit of(Model model, double[] data, Box range, Maximum known) {
    return model instanceof Maker maker
        ? maker.bestFit(data, range, known)
        : new LikelihoodFit(
            model, data, range, known, IntStream.range(0, range.dimension()).toArray());
  }

  /** Returns the best values of the parameters of interest, and the log-likelihood there. */
  Maximum maximum();

  FitSummary summary();

  /** Returns the covariance from which the errors of the yields follow. */
  Scatter scatter();

  /** Returns the yields by channel and sample, if the model knows of those. */
  default Optional<YieldModel> yieldModel() {
    return Optional.empty();
  }

  /**
   * Fits again with some parameters held at given values. The result depends on nothing that was
   * asked before, and is empty if the fit fails. Its log-likelihood is −∞ if the data are
   * impossible.
   */
  Optional<Maximum> refit(Map<Integer, Double> held);

  /** Returns about how many multiplications one step of a refit takes. */
  default double refitCost() {
    return 0;
  }
}
