package io.loupe.calibration.worst;

import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.List;

/** Reads the verdicts off an ensemble, for the data or for trials at the centre. */
final class Judge {
  private final Ensemble ensemble;
  private final int[] searched;
  private final boolean hasData;
  private final NuisanceGrid.Place place;

  /** T of the data as any command reports it, and as a toy that repeats them has it. */
  private final double[] observed;

  private final double[] asToy;

  Judge(TestStatistics statistics, Ensemble ensemble, int[] searched) {
    this.ensemble = ensemble;
    this.searched = searched;
    NuisanceGrid grid = ensemble.grid;
    Hypothesis centre = grid.hypotheses.get(grid.centre);
    double[] data = grid.space.data();
    hasData = data != null;
    place = grid.place(grid.logDensities(data != null ? data : centre.expected()));
    observed = new double[statistics.count()];
    double[] quick = observed;
    if (data != null) {
      Evaluation evaluation = statistics.evaluate(data);
      Arrays.setAll(observed, k -> evaluation.value(k, grid.point));
      try {
        quick = ensemble.fit.apply(data);
      } catch (FitFailure e) {
        // So far from the data that no toy is near them, and the careful value serves.
      }
    }
    asToy = quick;
  }

  List<Verdict> verdicts(int statistic, double[] levels) {
    Ranking ranking = new Ranking(ensemble, statistic, searched, place);
    return Arrays.stream(levels).mapToObj(level -> verdict(ranking, statistic, 1 - level)).toList();
  }

  private Verdict verdict(Ranking ranking, int statistic, double size) {
    double threshold = ranking.threshold(size);
    double tail = hasData ? threshold : Math.nextUp(ranking.rejected(threshold));
    double noise = ranking.usualError(size);
    double spread = (ranking.critical(tail - noise) - ranking.critical(tail + noise)) / 2;
    // The data are judged by the very number that their twin among the outcomes has.
    double shift = observed[statistic] - asToy[statistic];
    double profiled = hasData ? ranking.profiled(asToy[statistic]) : Double.NaN;
    // Coverage is least just where profiled toys begin to reject an outcome, such as the data.
    double edge = profiled > size && profiled < 1.03 * size + 2 * noise ? profiled : size;
    return new Verdict(
        ranking.critical(tail) + (Double.isFinite(shift) ? shift : 0),
        Double.isFinite(spread) ? spread : 0,
        noise,
        profiled,
        hasData ? ranking.adjusted(profiled) : Double.NaN,
        hasData ? ranking.adjustedError(profiled) : Double.NaN,
        1 - ranking.clear(threshold),
        ranking.adjusted(edge) - edge);
  }
}
