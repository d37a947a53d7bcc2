package io.loupe.analysis;

import io.loupe.InputException;
import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.Findings;
import io.loupe.study.Goal;
import io.loupe.study.LengthStudy;
import io.loupe.study.MeanSets;
import io.loupe.study.Trials;
import io.loupe.study.capped.CappedSearch;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** Chooses the focus of free shape whose loss is capped, and confirms it on fresh toys. */
public record CappedAnalysis(OptimizeAnalysis asked, CappedSearch search)
    implements StudyComputation<CappedAnalysis.CappedResult> {
  /**
   * The greatest of some forty losses is warned of beyond so many errors, in 1 sound run of 200.
   */
  private static final double ERRORS = 3.7;

  /** The search meets the cap to about this, since with few counts the lengths move in steps. */
  private static final double SLACK = 0.005;

  /**
   * The chosen focus, on toys that the search did not see.
   *
   * @param study has the likelihood ratio, the chosen focus, and any foci of the user
   * @param means by statistic, over the whole range
   * @param price the lengths at the usual true values
   */
  public record CappedResult(
      CappedAnalysis asked,
      Study study,
      CalibrationResult calibrated,
      Shape.Table focus,
      List<MeanSets.Row> means,
      List<LengthStudy.Row> price,
      long failed,
      List<Warning> warnings)
      implements Serializable {}

  public static CappedAnalysis of(OptimizeAnalysis asked, double loss) {
    if (asked.goal() == Goal.EVIDENCE) {
      throw new InputException(
          "--max-loss caps a length, and serves the goals length and exclusion; leave it out for evidence");
    }
    Study study = asked.study();
    return new CappedAnalysis(
        asked, CappedSearch.of(study.statistics(), study.analysis().plan(), study.trials(), loss));
  }

  @Override
  public Study study() {
    return asked.study();
  }

  @Override
  public CappedResult run(Runner runner) {
    CalibrationPlan plan = study().analysis().plan();
    Trials trials = study().trials();
    CappedSearch.Outcome outcome = search.run(runner);
    TestStatistics statistics = OptimizeAnalysis.withFocus(study().statistics(), outcome.focus());
    Study focused = new Study(study().analysis(), trials, statistics);
    CalibrationResult calibrated = focused.calibrate(plan, runner);
    Findings<MeanSets.Row> means =
        MeanSets.run(statistics, calibrated.calibration(), trials.at(search.measured()), runner);
    Findings<LengthStudy.Row> price =
        LengthStudy.run(statistics, calibrated.calibration(), trials.at(asked.priced()), runner);
    long failed = outcome.failed() + means.failed() + price.failed();
    return new CappedResult(
        this,
        focused,
        calibrated,
        outcome.focus(),
        means.rows(),
        price.rows(),
        failed,
        Warning.all(
            asked.ofGain(score(means.rows(), 0), score(means.rows(), OptimizeAnalysis.CHOSEN)),
            ofLoss(worst(means.rows(), OptimizeAnalysis.CHOSEN), calibrated),
            AdaptiveBudget.failures(failed, "excluding nothing"),
            focused.warningsOf(calibrated)));
  }

  /**
   * Returns a statistic's mean length or upper bound, averaged over the true values of the goal.
   */
  public Goal.Score score(List<MeanSets.Row> means, int statistic) {
    boolean length = asked.goal() == Goal.LENGTH;
    List<MeanSets.Mean> own =
        means.stream()
            .filter(row -> row.statistic() == statistic)
            .filter(
                row ->
                    study().trials().truths().stream().anyMatch(truth -> truth[0] == row.truth()))
            .map(row -> length ? row.length() : row.upper())
            .toList();
    return new Goal.Score(
        (length ? 0 : statistics().range().low(0))
            + own.stream().mapToDouble(MeanSets.Mean::value).average().orElseThrow(),
        Math.sqrt(own.stream().mapToDouble(mean -> mean.error() * mean.error()).sum())
            / own.size());
  }

  /** Returns where a statistic loses most. */
  public static MeanSets.Row worst(List<MeanSets.Row> means, int statistic) {
    return means.stream()
        .filter(row -> row.statistic() == statistic)
        .max(Comparator.comparingDouble(row -> row.length().ratio()))
        .orElseThrow();
  }

  /**
   * Returns the error of a loss. A calibration's own noise moves a length by about its precision.
   */
  public double error(MeanSets.Row row, CalibrationResult calibrated) {
    return Math.hypot(
        row.length().ratioError(),
        calibrated.toys() > 0 ? study().analysis().plan().precision() : 0);
  }

  private List<Warning> ofLoss(MeanSets.Row worst, CalibrationResult calibrated) {
    double loss = worst.length().ratio() - 1;
    return loss - search.loss() < SLACK + ERRORS * error(worst, calibrated)
        ? List.of()
        : List.of(
            ResultWarning.LOSS_OVER_CAP.of(
                "On fresh toys the focus is %s%% longer than the likelihood ratio at %s, which is more than --max-loss. Ask for a little less, or give more --trials."
                    .formatted(Numbers.show(100 * loss, 3), statistics().describe(worst.truth()))));
  }
}
