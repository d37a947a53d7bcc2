package io.loupe.calibration.worst;

import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.RandomStreams;
import io.loupe.statistic.TestStatistics;
import io.loupe.statistic.ToyValues;
import java.util.function.LongConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Measures what the grid leaves out. An analysis fits all the nuisance parameters, and where rates
 * bend in them, many small misfits add up to a bias that no two directions show. So some toys are
 * fitted in full, and toys are drawn from each fit: if the grid is right, their p̂ at that fit's
 * place is uniform. As many toys of the centre take out the noise of the ensemble itself.
 */
final class Probes {
  /** Probes take this share of a search's toys, and each full fit gives so many. */
  static final double SHARE = 1.0 / 3;

  private static final int FOR_FIT = 25;

  private Probes() {}

  static void addTo(
      Ensemble ensemble, TestStatistics statistics, long toys, long seed, LongConsumer progress) {
    NuisanceGrid grid = ensemble.grid;
    Hypothesis centre = grid.hypotheses.get(grid.centre);
    NuisanceGrid.Place middle = grid.middle();
    ToyValues route = new ToyValues(statistics, grid.point);
    UniformRandomProvider random = RandomStreams.of(seed, "probes/" + grid.point[0], 0);
    for (long left = toys / (2 * FOR_FIT); left > 0; left--) {
      double[] trial = centre.draw(random);
      NuisanceGrid.Place place = grid.place(grid.logDensities(trial));
      try {
        Hypothesis fitted =
            statistics.model().toysOfAnalysis(NuisanceMode.PROFILED, trial, grid.point);
        for (int toy = 0; toy < FOR_FIT; toy++) {
          ensemble.addProbes(
              route.of(fitted.likelihood(fitted.draw(random)), grid.point),
              place,
              ensemble.fit.apply(centre.draw(random)),
              middle);
        }
      } catch (FitFailure e) {
        ensemble.countFailure();
      }
      progress.accept(2L * FOR_FIT);
    }
  }
}
