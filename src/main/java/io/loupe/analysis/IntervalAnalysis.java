package io.loupe.analysis;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.inference.Intervals;
import io.loupe.inference.Ranges;
import io.loupe.inference.diagnostics.Cautions;
import io.loupe.inference.diagnostics.FractionalCounts;
import io.loupe.inference.joint.Regions;
import io.loupe.numeric.Box;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;

/**
 * The confidence sets of the data: pieces of one parameter, or regions of several.
 *
 * @param statistics on the range that is tried first
 */
public record IntervalAnalysis(Analysis analysis, TestStatistics statistics, List<double[]> points)
    implements Computation<IntervalAnalysis.IntervalResult> {

  /** How often an open range is doubled, when the sets come near its end. */
  private static final int MOST_WIDENINGS = 4;

  /** The sets, and the points that were asked about. */
  public sealed interface IntervalResult extends Serializable {
    Analysis analysis();

    List<Warning> warnings();
  }

  /** The sets of one parameter. */
  public record PiecesResult(
      Analysis analysis, Intervals intervals, List<double[]> points, List<Warning> warnings)
      implements IntervalResult {}

  /** The sets of several parameters. */
  public record RegionsResult(
      Analysis analysis, Regions regions, List<double[]> points, List<Warning> warnings)
      implements IntervalResult {}

  public static IntervalAnalysis of(Analysis analysis, GivenPoints points) {
    analysis.requireData();
    Box range = analysis.range(List.of(), analysis.plan().sigmas());
    return new IntervalAnalysis(
        analysis, analysis.statistics(analysis.drawing(), range), points.values());
  }

  @Override
  public IntervalResult run(Runner runner) {
    return statistics.dimension() > 1 ? regions(runner) : pieces(runner);
  }

  private PiecesResult pieces(Runner runner) {
    double[] data = analysis.requireData().values();
    CalibrationPlan plan = analysis.plan();
    Intervals found =
        analysis.saved() == null
            ? Intervals.of(statistics, data, plan, runner)
            : Intervals.of(statistics, data, analysis.saved().apply(statistics, plan));
    for (int i = 0;
        i < MOST_WIDENINGS && analysis.ranges().isOpen(0) && !Ranges.isAmple(found, plan.sigmas());
        i++) {
      Box wider = Box.of(statistics.range().low(0), 2 * found.statistics().range().high(0));
      found = Intervals.of(analysis.statistics(statistics.model(), wider), data, plan, runner);
    }
    Intervals sets = found;
    return new PiecesResult(
        analysis,
        found,
        points,
        Warning.all(
            Cautions.ofSets(found),
            analysis.negativeSide(found.statistics(), found.evaluation()).ofSets(found),
            analysis.boundCautions(statistics.model()).ofSets(found),
            FractionalCounts.ofSets(found, data),
            analysis.warningsOfProfiling(() -> sets, runner),
            shared(found.statistics(), found.evaluation(), found.calibrated())));
  }

  private RegionsResult regions(Runner runner) {
    double[] data = analysis.requireData().values();
    Regions found =
        analysis.saved() == null
            ? Regions.of(statistics, data, analysis.plan(), runner)
            : Regions.of(statistics, data, analysis.saved().apply(statistics, analysis.plan()));
    Evaluation evaluation = found.test().evaluation();
    return new RegionsResult(
        analysis,
        found,
        points,
        Warning.all(
            ofPointsOutside(),
            found.warnings(),
            analysis.negativeSide(statistics, evaluation).ofRegions(found),
            analysis.boundCautions(statistics.model()).ofRegions(found),
            Cautions.ofIntegrals(statistics, evaluation),
            shared(statistics, evaluation, found.calibrated())));
  }

  private List<Warning> ofPointsOutside() {
    return points.stream()
        .filter(point -> !statistics.range().contains(statistics.wrapped(point)))
        .map(statistics::describe)
        .map(
            "%s lies outside the range, so no region can hold it. Widen --range to test it."
                ::formatted)
        .map(ResultWarning.POINT_OUTSIDE_RANGE::of)
        .toList();
  }

  private List<Warning> shared(
      TestStatistics used, Evaluation evaluation, CalibrationResult calibrated) {
    return Warning.all(
        Cautions.ofData(used, evaluation, analysis.requireData().values()),
        calibrated.warnings(),
        used.model().warnings(used.range()));
  }
}
