package io.loupe.inference;

import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.method.Calibrations;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;

/** The confidence sets of one data set in one parameter, by statistic and level. */
public record Intervals(
    TestStatistics statistics,
    Evaluation evaluation,
    CalibrationResult calibrated,
    List<List<IntervalSet>> sets)
    implements Serializable {

  /** These many points about a step make its cell about a twentieth as wide. */
  private static final int POINTS_AT_STEP = 48;

  /** Calibrates until the end points of these data's sets are as precise as the plan asks. */
  public static Intervals of(
      TestStatistics statistics, double[] data, CalibrationPlan plan, Runner runner) {
    Evaluation evaluation = statistics.evaluate(data);
    SetFinder finder = new SetFinder(statistics, evaluation);
    CalibrationResult calibrated =
        Calibrations.run(
            statistics,
            plan,
            runner,
            made -> shortfall(finder, made, plan),
            made -> aboutSteps(finder, made, plan),
            List.of());
    return new Intervals(statistics, evaluation, calibrated, finder.sets(calibrated.calibration()));
  }

  /** More toys do not narrow a cell, so neither a step nor an end that sits on one counts here. */
  private static double shortfall(SetFinder finder, Calibration made, CalibrationPlan plan) {
    // A set that ends on the boundary, or is empty, would otherwise ask for no toys at all.
    double worst = Calibrations.coverageShortfall(made, plan.levels(), 2 * plan.precision());
    for (List<AcceptedPieces.End> ends : finder.ends(made)) {
      for (AcceptedPieces.End end : ends) {
        if (end.noise() > 0 && !end.tied()) {
          worst = Math.max(worst, end.noise() / allowed(ends, plan));
        }
      }
    }
    return worst;
  }

  /** Returns close points about each end whose place is in doubt mainly for a step of C. */
  private static double[] aboutSteps(SetFinder finder, Calibration made, CalibrationPlan plan) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (List<AcceptedPieces.End> ends : finder.ends(made)) {
      for (AcceptedPieces.End end : ends) {
        double reach = 1.3 * end.step() + (end.tied() ? 4 * end.noise() : 0);
        if (reach > 3 * Math.max(allowed(ends, plan), end.tied() ? 0 : end.noise())) {
          DoubleStream.of(Numbers.evenly(end.place() - reach, end.place() + reach, POINTS_AT_STEP))
              .forEach(points);
        }
      }
    }
    return points.build().toArray();
  }

  private static double allowed(List<AcceptedPieces.End> ends, CalibrationPlan plan) {
    return plan.precision() * IntervalSet.of(0, ends).length();
  }

  /** Applies a calibration that was made before. */
  public static Intervals of(
      TestStatistics statistics, double[] data, CalibrationResult calibrated) {
    Evaluation evaluation = statistics.evaluate(data);
    SetFinder finder = new SetFinder(statistics, evaluation);
    return new Intervals(statistics, evaluation, calibrated, finder.sets(calibrated.calibration()));
  }

  /** Returns the highest value that any set holds, or the best fit if all are empty. */
  public double top() {
    return sets.stream()
        .flatMap(List::stream)
        .filter(set -> !set.isEmpty())
        .mapToDouble(IntervalSet::high)
        .max()
        .orElse(evaluation.centres().get(0)[0]);
  }
}
