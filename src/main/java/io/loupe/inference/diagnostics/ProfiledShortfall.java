package io.loupe.inference.diagnostics;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.calibration.worst.Search;
import io.loupe.calibration.worst.Verdict;
import io.loupe.inference.IntervalSet;
import io.loupe.inference.Intervals;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Looks for values of μ and of the nuisance parameters at which profiled toys cover too seldom. It
 * is a small search for the worst case, made only where counts are few or rates are not linear.
 */
public final class ProfiledShortfall {
  private static final double WORTH_A_WARNING = 0.02;
  private static final double FEW_EVENTS = 20;
  private static final double REACH = 2;

  /**
   * The greatest of noisy shortfalls, ties included, exceeds the true one by about so many errors.
   */
  private static final double ERRORS = 2.5;

  private static final long TOYS = 6000;
  private static final long LEAST_TOYS = 2000;
  private static final int MOST_ENDS = 4;

  /** Where outcomes can be listed, so many points are tried besides the ends of the sets. */
  private static final int MORE_POINTS = 24;

  private ProfiledShortfall() {}

  /** Takes sets that were calibrated on profiled toys, of a model that the search serves. */
  public static List<Warning> of(Intervals found, CalibrationPlan plan, Runner runner) {
    TestStatistics statistics = found.statistics();
    Model model = statistics.model();
    double[] best = found.evaluation().centres().get(0);
    double[] ends = ends(found);
    if (DoubleStream.concat(Arrays.stream(best), Arrays.stream(ends))
        .allMatch(mu -> model.effectiveEvents(new double[] {mu}) >= FEW_EVENTS)) {
      return List.of();
    }
    long toys = plan.toys() > 0 ? Math.min(TOYS, plan.toys() / MOST_ENDS) : TOYS;
    Search search =
        Search.of(statistics, plan.withMethod(Method.AUTO), 1).withToys(toys).rough(REACH);
    boolean listed = search.lists(found.top());
    if (!listed && toys < LEAST_TOYS) {
      return List.of();
    }
    double[] points =
        listed
            ? DoubleStream.concat(Arrays.stream(ends), about(statistics, best[0])).toArray()
            : Arrays.copyOf(ends, Math.min(MOST_ENDS, ends.length));
    List<Search.Found> searched = search.at(points, runner);
    return Warning.all(
        worst(statistics, plan.levels(), searched),
        AdaptiveBudget.failures(
            searched.stream().mapToLong(Search.Found::failed).sum(),
            "T = ∞ in the look at other nuisance values"));
  }

  /** Returns points just outside the sets, level by level: coverage has its dips there. */
  private static double[] ends(Intervals found) {
    Box range = found.statistics().range();
    DoubleStream.Builder ends = DoubleStream.builder();
    for (int level = 0; level < found.sets().get(0).size(); level++) {
      for (List<IntervalSet> own : found.sets()) {
        IntervalSet set = own.get(level);
        if (!set.isEmpty()) {
          ends.add(set.high() + 0.01 * set.length()).add(set.low() - 0.01 * set.length());
        }
      }
    }
    return ends.build().filter(mu -> range.clamp(0, mu) == mu).toArray();
  }

  private static DoubleStream about(TestStatistics statistics, double best) {
    double sigma = SigmaScale.of(statistics.model()).sigma(best);
    Box range = statistics.range();
    return Arrays.stream(
        Numbers.evenly(
            range.clamp(0, best - 2 * sigma), range.clamp(0, best + 2 * sigma), MORE_POINTS));
  }

  private static List<Warning> worst(
      TestStatistics statistics, double[] levels, List<Search.Found> searched) {
    List<Warning> warning = List.of();
    double greatest = WORTH_A_WARNING;
    for (Search.Found found : searched) {
      for (int k = 0; k < statistics.count(); k++) {
        for (int level = 0; level < levels.length; level++) {
          Verdict verdict = found.verdicts()[k][level];
          double sure = verdict.shortfall() - ERRORS * verdict.noise();
          if (sure > greatest) {
            greatest = sure;
            warning =
                List.of(
                    ResultWarning.PROFILED_UNDERCOVERS.of(
                        "Profiled toys can cover too seldom here: %s about %s%% where %s is asked, at %s with nuisance values within 2σ of the fit. Give --nuisances worst-case."
                            .formatted(
                                statistics.name(k),
                                Math.round(
                                    100 * (levels[level] - verdict.shortfall() + verdict.noise())),
                                Numbers.percent(levels[level]),
                                statistics.describe(Numbers.rounded(found.mu(), 3)))));
          }
        }
      }
    }
    return warning;
  }
}
