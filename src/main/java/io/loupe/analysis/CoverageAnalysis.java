package io.loupe.analysis;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Coverage;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.AfreshCoverage;
import io.loupe.study.CoverageStudy;
import io.loupe.study.Findings;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How often the sets hold the true value.
 *
 * @param afresh the least toys with which each trial is calibrated, or 0 for one shared calibration
 */
public record CoverageAnalysis(Study study, int afresh)
    implements StudyComputation<CoverageAnalysis.CoverageResult> {
  /** The chance that a study of sound sets warns. */
  private static final double FALSE_ALARMS = 0.002;

  /**
   * The coverage of each statistic, level and true value.
   *
   * @param shared the calibration of all trials, or null if each had its own
   * @param afreshToys the toys of those calibrations, over all trials
   */
  public record CoverageResult(
      Study study,
      Findings<Coverage> found,
      @Nullable CalibrationResult shared,
      int afresh,
      long afreshToys,
      List<Warning> warnings)
      implements Serializable {}

  public static CoverageAnalysis of(
      Analysis analysis, GivenPoints truths, long trials, int afresh) {
    return new CoverageAnalysis(Study.of(analysis, truths, trials), afresh);
  }

  @Override
  public CoverageResult run(Runner runner) {
    return afresh > 0 ? eachAfresh(runner) : shared(runner);
  }

  private CoverageResult shared(Runner runner) {
    Analysis analysis = study.analysis();
    CalibrationResult calibrated = study.calibrate(analysis.plan(), runner);
    Calibration calibration = calibrated.calibration();
    Findings<Coverage> found =
        CoverageStudy.shared(study.statistics(), calibration, study.trials(), runner);
    return new CoverageResult(
        study,
        found,
        calibrated,
        0,
        0,
        Warning.all(
            ofShortfalls(found.rows(), calibration::coverageError, row -> ""),
            AdaptiveBudget.failures(found.failed(), "not covered"),
            CoverageStudy.warningsOfSharing(
                study.statistics().model(),
                analysis.nuisances(),
                calibration.method(),
                study.knowsTruth()),
            study.warningsOf(calibrated)));
  }

  private CoverageResult eachAfresh(Runner runner) {
    Analysis analysis = study.analysis();
    AfreshCoverage found =
        CoverageStudy.afresh(
            study.statistics(),
            analysis.nuisances(),
            analysis.plan(),
            afresh,
            study.trials(),
            runner);
    return new CoverageResult(
        study,
        new Findings<>(found.rows(), found.failed()),
        null,
        afresh,
        found.toys(),
        Warning.all(
            ofShortfalls(found.rows(), level -> 0, row -> ""),
            found.warnings(),
            ofFailures(found.failed()),
            study.warningsOfRange()));
  }

  static List<Warning> ofFailures(long failed) {
    return AdaptiveBudget.failures(failed, "not covered if a trial, and else as T = ∞");
  }

  /**
   * Warns of a shortfall beyond the noise of the trials and of the calibration at each level.
   *
   * @param where gives any words that follow a row's true value
   */
  List<Warning> ofShortfalls(
      List<Coverage> rows, IntToDoubleFunction noise, Function<Coverage, String> where) {
    TestStatistics statistics = study.statistics();
    double[] levels = study.analysis().plan().levels();
    double sigmas = -Normal.quantile(FALSE_ALARMS / rows.size());
    List<Warning> warnings = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      double own = noise.applyAsDouble(i);
      for (int k = 0; k < statistics.count(); k++) {
        select(rows, k, levels[i])
            .filter(row -> row.level() - row.fraction() > sigmas * spread(row, own))
            .min(Comparator.comparingDouble(Coverage::fraction))
            .map(
                row ->
                    "%s undercovers: %s at %s, where %s was asked."
                        .formatted(
                            statistics.name(row.statistic()),
                            withError(row),
                            statistics.describe(row.truth()) + where.apply(row),
                            Numbers.percent(row.level())))
            .ifPresent(text -> warnings.add(ResultWarning.UNDERCOVERAGE.of(text)));
      }
    }
    return warnings;
  }

  public static Stream<Coverage> select(List<Coverage> rows, int statistic, double level) {
    return rows.stream().filter(row -> row.statistic() == statistic && row.level() == level);
  }

  public static String withError(Coverage row) {
    return Numbers.percent(row.fraction()) + " ± " + Numbers.show(100 * row.error(), 2) + "%";
  }

  private static double spread(Coverage row, double noise) {
    double binomial = Math.sqrt(row.level() * (1 - row.level()) / (double) row.trials());
    return Math.hypot(Math.max(binomial, row.error()), noise);
  }
}
