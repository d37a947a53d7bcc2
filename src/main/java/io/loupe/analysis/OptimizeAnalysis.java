package io.loupe.analysis;

import io.loupe.InputException;
import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.Focus;
import io.loupe.statistic.Shape;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.DefaultPoints;
import io.loupe.study.Findings;
import io.loupe.study.FocusSearch;
import io.loupe.study.Goal;
import io.loupe.study.LengthStudy;
import io.loupe.study.Trials;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Chooses a Gaussian focus on simulation alone, and shows its price.
 *
 * @param priced the true values at which the lengths are shown
 * @param floor the least width of the focus
 */
public record OptimizeAnalysis(Study study, Goal goal, List<double[]> priced, double floor)
    implements StudyComputation<OptimizeAnalysis.OptimizeResult> {
  /** The position of the chosen focus among the statistics of the result. */
  public static final int CHOSEN = 1;

  private static final String NAME = "optimized";

  /**
   * The chosen focus.
   *
   * @param study has the likelihood ratio, the chosen focus, and any foci of the user
   * @param scores of those statistics, on toys that the search did not see
   */
  public record OptimizeResult(
      Study study,
      CalibrationResult calibrated,
      FocusSearch search,
      FocusSearch.Outcome outcome,
      List<Goal.Score> scores,
      List<LengthStudy.Row> price,
      long failed,
      List<Warning> warnings)
      implements Serializable {}

  /**
   * Prepares the search, down to σ at the true value: a narrower focus gains little, and loses
   * nearby.
   */
  public static OptimizeAnalysis of(Analysis analysis, Goal goal, GivenPoints given, long trials) {
    analysis.requireOneParameter("optimize chooses a focus for one");
    GivenPoints truths = given.or(() -> truth(goal, Study.defaults(analysis, List.of())));
    List<double[]> priced = priced(analysis, truths.values());
    Study study = Study.of(analysis, truths, trials, new GivenPoints(priced, given.origin()));
    requireSense(goal, study.statistics(), study.trials());
    SigmaScale ruler = SigmaScale.of(analysis.model());
    double sigma =
        truths.values().stream().mapToDouble(truth -> ruler.sigma(truth[0])).min().orElseThrow();
    return new OptimizeAnalysis(
        study,
        goal,
        priced,
        Numbers.rounded(Math.min(sigma, study.statistics().range().width(0) / 4), 2));
  }

  public OptimizeAnalysis withFloor(double other) {
    return new OptimizeAnalysis(study, goal, priced, other);
  }

  /** Returns a goal's usual level. Evidence is one-sided, as the z of a significance is. */
  public static double usualLevel(Goal goal) {
    return switch (goal) {
      case LENGTH -> Normal.within(1);
      case EVIDENCE -> Normal.cdf(3);
      case EXCLUSION -> 0.95;
    };
  }

  private static List<double[]> truth(Goal goal, DefaultPoints defaults) {
    return List.of(
        switch (goal) {
          case LENGTH -> defaults.above(2, 1);
          case EVIDENCE -> defaults.above(3, 2);
          case EXCLUSION -> new double[] {defaults.origin()};
        });
  }

  /** Returns where the price is shown: the usual true values, and some about those of the goal. */
  private static List<double[]> priced(Analysis analysis, List<double[]> truths) {
    List<double[]> all = new ArrayList<>(truths);
    all.addAll(Study.defaults(analysis, truths).truths(truths));
    return all.stream()
        .map(point -> point[0])
        .sorted()
        .distinct()
        .map(mu -> new double[] {mu})
        .toList();
  }

  private static void requireSense(Goal goal, TestStatistics statistics, Trials trials) {
    if (goal != Goal.EVIDENCE) {
      return;
    }
    if (!statistics.range().contains(new double[] {0})) {
      throw new InputException(
          "--goal evidence tests 0, which lies outside the range %s; widen --range"
              .formatted(statistics.range()));
    }
    if (trials.truths().stream().allMatch(truth -> truth[0] == 0)) {
      throw new InputException("--goal evidence needs a signal; give a --truth other than 0");
    }
  }

  @Override
  public OptimizeResult run(Runner runner) {
    CalibrationPlan plan = study.analysis().plan();
    Trials trials = study.trials();
    FocusSearch search = new FocusSearch(study.statistics(), plan, goal, trials, floor);
    FocusSearch.Outcome outcome = search.run(runner);
    TestStatistics statistics = withFocus(study.statistics(), outcome.best());
    Study focused = new Study(study.analysis(), trials, statistics);
    CalibrationResult calibrated = focused.calibrate(plan, runner);
    Findings<Goal.Score> scores = goal.scores(statistics, calibrated.calibration(), trials, runner);
    Findings<LengthStudy.Row> price =
        LengthStudy.run(statistics, calibrated.calibration(), trials.at(priced), runner);
    long failed = outcome.failed() + scores.failed() + price.failed();
    return new OptimizeResult(
        focused,
        calibrated,
        search,
        outcome,
        scores.rows(),
        price.rows(),
        failed,
        Warning.all(
            ofGain(scores.rows().get(0), scores.rows().get(CHOSEN)),
            LengthAnalysis.ofCuts(statistics, price.rows()),
            AdaptiveBudget.failures(failed, "excluding nothing"),
            focused.warningsOf(calibrated)));
  }

  List<Warning> ofGain(Goal.Score ratio, Goal.Score chosen) {
    // The calibration's own noise moves an objective by about its precision.
    double noise = study.analysis().plan().precision() * Math.abs(ratio.value());
    return goal.loss(ratio) - goal.loss(chosen)
            > 2 * Math.hypot(Math.hypot(ratio.error(), chosen.error()), noise)
        ? List.of()
        : List.of(
            ResultWarning.FOCUS_GAINS_NOTHING.of(
                "On fresh toys the best focus does no better than the likelihood ratio, within their errors. For this goal, keep lrs."));
  }

  /** Returns the statistics with the chosen focus first, and the user's own for comparison. */
  static TestStatistics withFocus(TestStatistics given, Shape shape) {
    List<String> taken = given.foci().stream().map(Focus::name).toList();
    String name = NAME;
    while (taken.contains(name)) {
      name += "'";
    }
    Focus chosen = Focus.of(name, List.of(shape), given.range());
    return new TestStatistics(
        given.model(),
        given.range(),
        given.padding(),
        Stream.concat(Stream.of(chosen), given.foci().stream()).toList());
  }
}
