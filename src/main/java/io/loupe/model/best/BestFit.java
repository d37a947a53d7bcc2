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
  /** Makes best fits. A model with nuisance parameters is one, since its likelihood hides those. */
  interface Maker {
    /** Fits a data set, with the parameters of interest within a range. */
    BestFit bestFit(double[] data, Box range);

    /** The same where the likelihood's maximum in the range is known, which may save its search. */
    default BestFit bestFit(double[] data, Box range, Maximum known) {
      return bestFit(data, range);
    }
  }

  /** Returns what fits any model. */
  static Maker maker(Model model) {
    return model instanceof Maker own
        ? own
        : (data, range) ->
            new LikelihoodFit(model, data, range, IntStream.range(0, range.dimension()).toArray());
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
