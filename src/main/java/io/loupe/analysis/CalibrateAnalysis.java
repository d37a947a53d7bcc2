package io.loupe.analysis;

import io.loupe.calibration.CalibrationResult;
import io.loupe.inference.Intervals;
import io.loupe.numeric.Box;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;

/**
 * Critical values, for any data.
 *
 * @param points where the values are wanted
 * @param onGrid whether those are a whole grid, because none were asked for
 */
public record CalibrateAnalysis(
    Analysis analysis, TestStatistics statistics, List<double[]> points, boolean onGrid)
    implements Computation<CalibrateAnalysis.CalibrateResult> {

  /** An open range leaves this much more room than one data set would need. */
  private static final double ROOM_SIGMAS = 2;

  /** The calibration. */
  public record CalibrateResult(
      CalibrateAnalysis asked, CalibrationResult calibrated, List<Warning> warnings)
      implements Serializable {}

  public static CalibrateAnalysis of(Analysis analysis, GivenPoints given) {
    Box range = analysis.range(given.values(), analysis.plan().sigmas() + ROOM_SIGMAS);
    TestStatistics statistics = analysis.statistics(analysis.drawing(), range);
    given.requireWithin(statistics, range);
    boolean onGrid = given.values().isEmpty();
    return new CalibrateAnalysis(
        analysis, statistics, onGrid ? analysis.grid(range) : given.values(), onGrid);
  }

  @Override
  public CalibrateResult run(Runner runner) {
    CalibrationResult made = analysis.calibrate(statistics, analysis.plan(), runner);
    CalibrationResult calibrated =
        made.warning(
            analysis.warningsOfProfiling(
                () -> Intervals.of(statistics, analysis.requireData().values(), made), runner));
    return new CalibrateResult(
        this,
        calibrated,
        Warning.all(calibrated.warnings(), statistics.model().warnings(statistics.range())));
  }
}
