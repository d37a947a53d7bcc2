package io.loupe.inference;

import io.loupe.calibration.Calibrated;
import io.loupe.calibration.Calibrations;
import io.loupe.calibration.Plan;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.Statistics;
import io.loupe.toys.Runner;
import java.util.List;

/** The confidence sets of one data set in one parameter, by statistic and level. */
public record Intervals(
    Statistics statistics,
    Evaluation evaluation,
    Calibrated calibrated,
    List<List<ConfidenceSet>> sets) {

  /** Calibrates until the end points of these data's sets are as precise as the plan asks. */
  public static Intervals of(Statistics statistics, double[] data, Plan plan, Runner runner) {
    Evaluation evaluation = statistics.evaluate(data);
    SetFinder finder = new SetFinder(statistics, evaluation);
    Calibrated calibrated =
        Calibrations.run(
            statistics,
            plan,
            runner,
            made -> {
              double worst =
                  finder.sets(made).stream()
                      .flatMap(List::stream)
                      .mapToDouble(ConfidenceSet::relativeError)
                      .max()
                      .orElseThrow();
              // A set that ends on the boundary, or is empty, would otherwise ask for no toys at
              // all.
              double everywhere =
                  Calibrations.coverageShortfall(made, plan.levels(), 2 * plan.precision());
              return Math.max(worst / plan.precision(), everywhere);
            });
    return new Intervals(statistics, evaluation, calibrated, finder.sets(calibrated.calibration()));
  }

  /** Applies a calibration that was made before. */
  public static Intervals of(Statistics statistics, double[] data, Calibrated calibrated) {
    Evaluation evaluation = statistics.evaluate(data);
    return new Intervals(
        statistics,
        evaluation,
        calibrated,
        new SetFinder(statistics, evaluation).sets(calibrated.calibration()));
  }

  /** Returns the highest value that any set holds, or the best fit if all are empty. */
  public double top() {
    return sets.stream()
        .flatMap(List::stream)
        .filter(set -> !set.isEmpty())
        .mapToDouble(ConfidenceSet::high)
        .max()
        .orElse(evaluation.centres().get(0)[0]);
  }
}
