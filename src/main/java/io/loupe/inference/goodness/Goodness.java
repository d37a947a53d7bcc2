package io.loupe.inference.goodness;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.inference.PValue;
import io.loupe.model.Deviance;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.toys.RunningJob;
import io.loupe.toys.Summary;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The deviance of the data, and P(deviance ≥ that).
 *
 * @param toys what the toys gave, or null if none was drawn
 */
public record Goodness(
    Deviance deviance, Method method, PValue p, @Nullable ToyDeviances toys, List<Warning> warnings)
    implements Serializable {

  /** The cells of the toys' histogram to a standard deviation of χ². */
  private static final int CELLS_TO_SIGMA = 5;

  /** Below this p of χ², no default budget would find a toy as extreme as the data. */
  private static final double OUT_OF_REACH = 1e-8;

  /**
   * The toys.
   *
   * @param pOfShares the p-value of each of {@link Goodness#shares}
   * @param histogram how many had a deviance in each cell of {@code cellWidth}, from 0 up
   */
  public record ToyDeviances(
      long count, long failed, List<PValue> pOfShares, double cellWidth, long[] histogram)
      implements Serializable {}

  /**
   * Tests the best fit within a range; the plan's precision is the relative error of p.
   *
   * @param model one that has a saturated model, and draws its toys as the user asked
   */
  public static Goodness of(
      Model model, double[] data, double[] best, Box range, CalibrationPlan plan, Runner runner) {
    Deviance deviance =
        model.diagnostics().saturatedModel().orElseThrow().deviance(data, best, range);
    if (deviance.value() == Double.POSITIVE_INFINITY) {
      Warning impossible =
          ResultWarning.P_IS_ZERO.of(
              "The data are impossible, as %s has events but expects none, so p is 0. Give it a background."
                  .formatted(deviance.largest().describe()));
      PValue zero = new PValue(Double.NEGATIVE_INFINITY, 0, false);
      return new Goodness(deviance, Method.EXACT, zero, null, List.of(impossible));
    }
    if (plan.method() == Method.ASYMPTOTIC) {
      return new Goodness(
          deviance, Method.ASYMPTOTIC, ChiSquare.p(deviance), null, ChiSquare.warnings(deviance));
    }
    double cellWidth = Math.sqrt(2.0 * Math.max(1, deviance.degrees())) / CELLS_TO_SIGMA;
    DevianceJob job =
        new DevianceJob(model, best, range, Share.of(deviance), cellWidth, plan.seed());
    return sampled(deviance, job, plan, runner);
  }

  private static Goodness sampled(
      Deviance deviance, DevianceJob job, CalibrationPlan plan, Runner runner) {
    Cost cost = Cost.of(job.model());
    boolean outOfReach = ChiSquare.p(deviance).p() < OUT_OF_REACH;
    RunningJob running = new RunningJob(runner, job);
    AdaptiveBudget<PValue> spent =
        AdaptiveBudget.spend(
            plan,
            cost.pick(20_000, 10_000, 2_000),
            cost.pick(2_000_000, 500_000, 100_000),
            toys -> job.p(running.raisedTo(toys), toys),
            p -> p.bound() && outOfReach ? 0 : p.relativeError() / plan.precision());
    long toys = spent.toys();
    Summary summary = running.raisedTo(toys);
    PValue p = spent.result();
    return new Goodness(
        deviance,
        Method.MC,
        p,
        new ToyDeviances(
            toys,
            summary.failed(),
            job.pOfShares(summary, toys),
            job.cellWidth(),
            job.histogram(summary)),
        Warning.all(
            p.bound() ? List.of(onlyBound(toys)) : spent.warnings(),
            AdaptiveBudget.failures(summary.failed(), "extreme, which can only raise p")));
  }

  private static Warning onlyBound(long toys) {
    return ResultWarning.P_IS_UPPER_BOUND.of(
        "None of %s toys fits as badly as the data, so p is only an upper bound. Give more --toys, or --method asymptotic."
            .formatted(Numbers.count(toys)));
  }

  /** Returns the share of each channel, and then that of any constraints. */
  public List<Share> shares() {
    return Share.of(deviance);
  }
}
