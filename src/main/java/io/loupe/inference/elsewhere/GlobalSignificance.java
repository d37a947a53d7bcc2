package io.loupe.inference.elsewhere;

import io.loupe.InputException;
import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.inference.PValue;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.toys.RunningJob;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The global p-value of the largest q₀ among some points.
 *
 * @param leading the first point with that q₀
 * @param value p, its error and Z
 * @param failed the toys in which a fit failed, which can only have raised p
 */
public record GlobalSignificance(
    int leading,
    double q0,
    PValue value,
    Method method,
    long toys,
    long failed,
    List<Warning> warnings)
    implements Serializable {

  /** With fewer, a site's share of the error would be too rough. */
  private static final int LEAST_TOYS_AT_SITE = 10;

  /**
   * Computes it. The plan's precision is the relative error of p, and its toys are raised if they
   * are too few for the number of points.
   */
  public static GlobalSignificance of(
      List<SearchPoint> points, SharedLayout layout, CalibrationPlan plan, Runner runner) {
    List<Double> ratios = points.stream().map(SearchPoint::q0).toList();
    double q0 = ratios.stream().reduce(Math::max).orElseThrow();
    int leading = ratios.indexOf(q0);
    if (TestStatistics.lessTies(q0) <= 0 || q0 == Double.POSITIVE_INFINITY) {
      PValue certain = PValue.exactly(Double.isFinite(q0) ? 0 : Double.NEGATIVE_INFINITY);
      return new GlobalSignificance(leading, q0, certain, Method.EXACT, 0, 0, List.of());
    }
    if (plan.method() == Method.ASYMPTOTIC) {
      PValue value =
          GaussianMaximum.tail(ScoreCorrelations.of(points, layout), Math.sqrt(q0), plan.seed());
      return new GlobalSignificance(leading, q0, value, Method.ASYMPTOTIC, 0, 0, List.of());
    }
    return sampled(leading, q0, new GlobalTailJob(points, layout, q0, plan.seed()), plan, runner);
  }

  /**
   * Checks that a method can serve the points.
   *
   * @throws InputException if it cannot
   */
  public static void requireMethod(List<SearchPoint> points, Method method) {
    if (method == Method.ASYMPTOTIC) {
      points.forEach(ScoreCorrelations::requireGaussianLimit);
    }
  }

  /** The global p over the leading point's local one. Only their errors could take it below 1. */
  public double trialsFactor(PValue local) {
    return value.log() > local.log() ? Math.exp(value.log() - local.log()) : 1;
  }

  private static GlobalSignificance sampled(
      int leading, double q0, GlobalTailJob job, CalibrationPlan plan, Runner runner) {
    long least = (long) LEAST_TOYS_AT_SITE * job.sites();
    Cost cost = Cost.of(job.source(0).statistics().model());
    RunningJob running = new RunningJob(runner, job);
    AdaptiveBudget<PValue> spent =
        AdaptiveBudget.spend(
            plan.toys() > 0 ? plan.withToys(Math.max(least, plan.toys())) : plan,
            Math.max(least, cost.pick(50_000, 10_000, 5_000)),
            Math.max(least, cost.pick(10_000_000, 1_000_000, 200_000)),
            toys -> job.pValue(running.raisedTo(toys), toys),
            value -> value.relativeError() / plan.precision());
    List<Warning> warnings = new ArrayList<>(spent.warnings());
    warnings.addAll(
        AdaptiveBudget.failures(running.failed(), "extreme, which can only raise the global p"));
    if (spent.result().bound()) {
      warnings.add(
          ResultWarning.P_IS_UPPER_BOUND.of(
              "No toy was as extreme as the largest excess, so the global p is only an upper bound. Give more --toys."));
    }
    return new GlobalSignificance(
        leading, q0, spent.result(), Method.REWEIGHT, spent.toys(), running.failed(), warnings);
  }
}
