package io.loupe.analysis;

import io.loupe.InputException;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Box;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.DefaultPoints;
import io.loupe.study.Trials;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the studies share: trials, and the statistics with the toys of their calibration. None reads
 * the observed data; the analysis's data, if any, are the Asimov data to profile on.
 *
 * <p>The true nuisance values are nature's, which no analyst knows. A {@code nominal} or {@code
 * prior} calibration therefore ignores them, and a {@code profiled} one learns them only from
 * Asimov data.
 */
public record Study(Analysis analysis, Trials trials, TestStatistics statistics)
    implements Serializable {
  /** Trials stray from the truth, so an open range leaves this much more room than for one. */
  private static final double ROOM_SIGMAS = 1;

  /** Prepares trials at some true values, on a range that also has room for other points. */
  static Study of(Analysis analysis, GivenPoints truths, long count, GivenPoints others) {
    Box range =
        range(analysis, Stream.concat(truths.values().stream(), others.values().stream()).toList());
    TestStatistics statistics = analysis.statistics(assumed(analysis), range);
    truths.requireWithin(statistics, range);
    others.requireWithin(statistics, range);
    return new Study(
        analysis,
        new Trials(analysis.model(), truths.values(), count, analysis.plan().seed()),
        statistics);
  }

  /** Prepares trials at the given true values, or else at the usual ones. */
  static Study of(Analysis analysis, GivenPoints truths, long count) {
    return of(
        analysis, truths.or(() -> defaults(analysis, List.of()).truths()), count, GivenPoints.NONE);
  }

  /** Returns points that suit the model, on a range with room for others. */
  static DefaultPoints defaults(Analysis analysis, List<double[]> others) {
    return new DefaultPoints(
        analysis.statistics(analysis.model(), range(analysis, others)),
        analysis.ranges().isOpen(0));
  }

  private static Box range(Analysis analysis, List<double[]> points) {
    return analysis.blindRange(points, analysis.plan().sigmas() + ROOM_SIGMAS);
  }

  private static Model assumed(Analysis analysis) {
    if (analysis.nuisances() == NuisanceMode.WORST_CASE) {
      return analysis.model().drawing(NuisanceMode.WORST_CASE, new double[0]);
    }
    if (analysis.nuisances() != NuisanceMode.PROFILED) {
      return analysis.input().model().drawing(analysis.nuisances(), new double[0]);
    }
    // Profiling a point on its own Asimov data gives back the true nuisance values.
    return analysis.data() == null ? analysis.model() : analysis.drawing();
  }

  /** Returns the same study of a nature with other nuisance values. */
  Study withValues(Map<String, Double> values) {
    Analysis other = analysis.withValues(values);
    return new Study(
        other,
        new Trials(other.model(), trials.truths(), trials.count(), trials.seed()),
        other.statistics(assumed(other), statistics.range()));
  }

  /** Whether the calibration's toys have the very nuisance values of the trials. */
  boolean knowsTruth() {
    return analysis.nuisances().profiles()
        ? analysis.data() == null
        : analysis.trueValues().isEmpty();
  }

  /** Returns the saved calibration, or else one made by a plan. */
  CalibrationResult calibrate(CalibrationPlan plan, Runner runner) {
    try {
      return analysis.calibrate(statistics, plan, runner);
    } catch (InputException e) {
      if (analysis.saved() == null || !statistics.model().profiled()) {
        throw e;
      }
      throw new InputException(
          e.getMessage()
              + ". A study is blind: calibrate with --asimov or --nuisances nominal, and give it the same",
          e);
    }
  }

  List<Warning> warningsOf(CalibrationResult calibrated) {
    return Warning.all(calibrated.warnings(), warningsOfRange());
  }

  List<Warning> warningsOfRange() {
    return statistics.model().warnings(statistics.range());
  }
}
