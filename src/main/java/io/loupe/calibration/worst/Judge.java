package io.loupe.calibration.worst;

import io.loupe.model.FitFailure;
import io.loupe.numeric.Normal;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Reads the verdicts off some ensembles, for the data or for trials at the centre. The first is
 * about the centre, and gives p̂. Any of them may give the worst case.
 */
final class Judge {
  private final List<Ensemble> ensembles;
  private final double reach;
  private final boolean hasData;
  private final NuisanceGrid.Place place;

  /** T of the data as any command reports it, and as a toy that repeats them has it. */
  private final double[] observed;

  private final double[] asToy;

  Judge(TestStatistics statistics, List<Ensemble> ensembles, double reach) {
    this.ensembles = ensembles;
    this.reach = reach;
    NuisanceGrid grid = ensembles.get(0).grid;
    double[] data = grid.space.data();
    hasData = data != null;
    place = data != null ? grid.place(grid.logDensities(data)) : grid.middle();
    observed = new double[statistics.count()];
    double[] quick = observed;
    if (data != null) {
      Evaluation evaluation = statistics.evaluate(data);
      Arrays.setAll(observed, k -> evaluation.value(k, grid.point));
      try {
        quick = ensembles.get(0).fit.apply(data);
      } catch (FitFailure e) {
        // So far from the data that no toy is near them, and the careful value serves.
      }
    }
    asToy = quick;
  }

  List<Verdict> verdicts(int statistic, double[] levels) {
    NuisanceGrid first = ensembles.get(0).grid;
    List<Ranking> rankings =
        ensembles.stream()
            .map(
                own ->
                    new Ranking(
                        own,
                        statistic,
                        own.grid.within(reach),
                        own.grid == first ? place : own.grid.middle()))
            .toList();
    return Arrays.stream(levels)
        .mapToObj(level -> verdict(rankings, statistic, 1 - level))
        .toList();
  }

  private Verdict verdict(List<Ranking> rankings, int statistic, double size) {
    Ranking central = rankings.get(0);
    Ranking worst = greatest(rankings, own -> -own.bias(size).lowered(own.threshold(size)));
    Ranking.Bias bias = worst.bias(size);
    double threshold = worst.threshold(size);
    double tail = bias.lowered(hasData ? threshold : Math.nextUp(central.rejected(threshold)));
    double noise =
        Math.hypot(central.usualError(size), bias.error() * Normal.density(Normal.quantile(size)));
    double spread = (central.critical(tail - noise) - central.critical(tail + noise)) / 2;
    // The data are judged by the very number that their twin among the outcomes has.
    double shift = observed[statistic] - asToy[statistic];
    double profiled = central.profiled(asToy[statistic]);
    Ranking ofData = greatest(rankings, own -> adjusted(own, profiled));
    // Coverage is least just where profiled toys begin to reject an outcome, such as the data.
    double edge =
        hasData && profiled > size && profiled < 1.03 * size + 2 * noise ? profiled : size;
    return new Verdict(
        central.critical(tail) + (Double.isFinite(shift) ? shift : 0),
        Double.isFinite(spread) ? spread : 0,
        noise,
        hasData ? profiled : Double.NaN,
        hasData ? adjusted(ofData, profiled) : Double.NaN,
        hasData ? adjustedError(ofData, profiled) : Double.NaN,
        1 - bias.lowered(worst.clear(threshold)),
        central.adjusted(edge) - edge);
  }

  private static Ranking greatest(List<Ranking> rankings, ToDoubleFunction<Ranking> value) {
    return rankings.stream().max(Comparator.comparingDouble(value)).orElseThrow();
  }

  private static double adjusted(Ranking ranking, double profiled) {
    return ranking.adjusted(ranking.bias(profiled).raised(profiled));
  }

  /** A shift in z changes ln p by φ(z)/p times as much. */
  private static double adjustedError(Ranking ranking, double profiled) {
    double slope =
        profiled > 0 && profiled < 1 ? Normal.density(Normal.quantile(profiled)) / profiled : 0;
    return Math.hypot(ranking.adjustedError(profiled), slope * ranking.bias(profiled).error());
  }
}
