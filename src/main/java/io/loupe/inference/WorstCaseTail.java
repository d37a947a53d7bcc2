package io.loupe.inference;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.calibration.worst.Search;
import io.loupe.calibration.worst.Verdict;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.RuleCheck;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The adjusted p-value of the data at one point: that which holds at the worst nuisance value. */
public final class WorstCaseTail {
  /** Further out the search would span too many nuisance values, and p is only bounded. */
  private static final double MOST_SIGMAS = 8;

  /** The steps between the μ at which toys are drawn, in σ. */
  private static final double TILT = 1.2;

  private static final long FIRST_TOYS = 20_000;
  private static final long MOST_TOYS = 500_000;

  private WorstCaseTail() {}

  /** Returns how far out in the tail data with this likelihood ratio lie. */
  public static double sigmas(double ratio) {
    return Math.max(1, Math.min(MOST_SIGMAS, Math.sqrt(ratio)));
  }

  static Significance of(
      TestStatistics statistics,
      Evaluation evaluation,
      double[] point,
      double[] observed,
      CalibrationPlan plan,
      Runner runner) {
    double sigmas = sigmas(observed[0]);
    Search search =
        Search.of(statistics, plan.withLevels(0.5), sigmas)
            .tilted(tilts(statistics, evaluation, point[0], sigmas));
    plan.requireToys(Search.LEAST_TOYS, "--nuisances worst-case", "");
    AdaptiveBudget<Search.Found> spent =
        AdaptiveBudget.spend(
            plan,
            FIRST_TOYS,
            Math.min(MOST_TOYS, search.mostToys(point[0])),
            toys -> search.withToys(toys).at(point, runner).get(0),
            found ->
                found.toys() == 0
                    ? 0
                    : values(found).stream().mapToDouble(PValue::relativeError).max().orElseThrow()
                        / plan.precision());
    Search.Found found = spent.result();
    return new Significance(
        found.toys() > 0 ? Method.REWEIGHT : Method.EXACT,
        found.toys(),
        found.failed(),
        observed,
        values(found),
        Warning.all(
            spent.warnings(),
            RuleCheck.warningsOf(statistics),
            AdaptiveBudget.failures(found.failed(), "extreme, which can only raise p")));
  }

  /** Returns values of μ out to the best fit, and as far the other way where the range allows. */
  private static double[] tilts(
      TestStatistics statistics, Evaluation evaluation, double mu, double sigmas) {
    int steps = sigmas > 2 ? (int) Math.ceil(sigmas / TILT) : 0;
    double step =
        (evaluation.best().point()[0] - mu) * sigmas / Math.sqrt(evaluation.value(0, mu)) / steps;
    return IntStream.rangeClosed(-steps, steps)
        .filter(i -> i != 0)
        .mapToDouble(i -> mu + i * step)
        .filter(tilt -> Math.abs(statistics.range().clamp(0, tilt) - tilt) < 1e-6 * Math.abs(step))
        .toArray();
  }

  private static List<PValue> values(Search.Found found) {
    return Arrays.stream(found.verdicts()).map(own -> value(own[0])).toList();
  }

  private static PValue value(Verdict verdict) {
    return new PValue(
        Math.log(verdict.adjusted()), verdict.adjustedError(), verdict.profiled() == 0);
  }
}
