package io.loupe.output;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.IntervalAnalysis.IntervalResult;
import io.loupe.analysis.IntervalAnalysis.PiecesResult;
import io.loupe.analysis.IntervalAnalysis.RegionsResult;
import io.loupe.calibration.CalibrationResult;
import io.loupe.inference.Intervals;
import io.loupe.inference.joint.Regions;
import io.loupe.report.Result;
import io.loupe.statistic.TestStatistics;

/** The result of {@code interval}. */
public final class IntervalOutput {
  private IntervalOutput() {}

  public static Result of(IntervalResult found) {
    Result result = Sections.start("interval", found.analysis(), found.warnings());
    return found instanceof PiecesResult pieces
        ? add(result, pieces)
        : add(result, (RegionsResult) found);
  }

  private static Result add(Result result, PiecesResult found) {
    Intervals intervals = found.intervals();
    Sections.bestFit(result, found.analysis(), intervals.evaluation().best().point());
    new SetSection(intervals, found.points()).addTo(result);
    result.figures(() -> SetFigures.sets(intervals));
    result.figures(() -> BeltFigures.of(intervals, found.analysis().requireData().values()));
    WorstCaseSection.add(
        result,
        intervals.statistics(),
        intervals.evaluation().centres().get(0),
        found.analysis().plan().sigmas());
    return finish(result, found.analysis(), intervals.statistics(), intervals.calibrated());
  }

  private static Result add(Result result, RegionsResult found) {
    Regions regions = found.regions();
    Sections.bestFit(result, found.analysis(), regions.test().evaluation().best().point());
    new RegionSection(regions, found.points()).addTo(result);
    result.figures(() -> RegionFigures.of(regions));
    return finish(result, found.analysis(), regions.test().statistics(), regions.calibrated());
  }

  private static Result finish(
      Result result, Analysis analysis, TestStatistics statistics, CalibrationResult calibrated) {
    Sections.model(result, analysis);
    Sections.calibration(result, statistics, calibrated);
    Sections.range(result, analysis, statistics.range());
    Sections.nuisances(result, analysis, calibrated.calibration().method());
    return result;
  }
}
