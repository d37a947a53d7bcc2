package io.loupe.inference.cls;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.statistic.SigmaScale;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.toys.RunningJob;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * CLs = P(q̃ ≥ observed | μ)/P(q̃ ≥ observed | 0), with q̃ of arXiv:1007.1727, from reweighted toys
 * at values of μ about the asymptotic limits.
 */
final class ToyCls {
  /** In σ. ln CLs is interpolated linearly between the nodes. */
  private static final double NODE_SPACING = 0.1;

  /** In σ of the toys, close enough for neighbouring sites to overlap. */
  private static final double SITE_SPACING = 0.6;

  /** The shares of toys at μ = 0, which give every node's denominator. */
  private static final int NULL_SHARES = 3;

  /** How often the span of the nodes is doubled before an asymptotic limit stands in. */
  private static final int MOST_WIDENINGS = 2;

  /** The outer bands lie in thin tails, and are quoted to fewer digits. */
  static final double[] ERROR_ALLOWED = {1, 5, 2.5, 1, 2.5, 5};

  private final ClsQuestion question;
  private final ClsJob job;

  private ToyCls(ClsQuestion question, double[] rough, double margin, long seed) {
    this.question = question;
    SigmaScale widths = SigmaScale.of(question.model());
    double[] centres = Arrays.stream(rough).filter(Double::isFinite).sorted().toArray();
    double[] nodes =
        near(widths, widths, centres, margin, NODE_SPACING).filter(mu -> mu > 0).toArray();
    double high = widths.above(nodes[nodes.length - 1], 1);
    // Between no signal and the limits, toys are needed only within a few σ of either.
    double[] anchors = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(centres)).toArray();
    DoubleStream spread =
        near(widths, SigmaScale.ofToys(question.model()), anchors, margin + 3, SITE_SPACING);
    double[] sources =
        DoubleStream.concat(
                DoubleStream.concat(Arrays.stream(new double[NULL_SHARES]), DoubleStream.of(high)),
                spread.filter(mu -> mu > 0 && mu < high))
            .sorted()
            .toArray();
    double[] observed = Arrays.stream(nodes).map(question::observed).toArray();
    job = new ClsJob(question.statistics(high), sources, nodes, observed, seed);
  }

  /** Returns ascending points that cover some σ either side of each of the ascending centres. */
  private static DoubleStream near(
      SigmaScale widths, SigmaScale steps, double[] centres, double sigmas, double spacing) {
    DoubleStream.Builder points = DoubleStream.builder();
    double next = 0;
    for (double centre : centres) {
      double sigma = widths.sigma(centre);
      double mu = Math.max(next, centre - sigmas * sigma);
      while (mu <= centre + sigmas * sigma) {
        points.add(mu);
        mu += Math.max(spacing * Math.min(sigma, steps.sigma(mu)), sigmas * sigma / 40);
      }
      next = mu;
    }
    return points.build();
  }

  static Limit of(ClsQuestion question, double[] rough, CalibrationPlan plan, Runner runner) {
    double margin = 1.2;
    for (int widenings = 0; ; widenings++) {
      Limit limit = new ToyCls(question, rough, margin, plan.seed()).run(plan, runner);
      if (Arrays.stream(limit.limits()).noneMatch(Double::isNaN)) {
        return limit;
      }
      if (widenings == MOST_WIDENINGS) {
        return withFallback(limit, rough);
      }
      margin *= 2;
    }
  }

  private static Limit withFallback(Limit limit, double[] rough) {
    List<Warning> warnings = new ArrayList<>();
    for (int curve = 0; curve < Limit.CURVES; curve++) {
      if (Double.isNaN(limit.limits()[curve])) {
        limit.limits()[curve] = rough[curve];
        warnings.add(
            ResultWarning.LIMIT_IS_ASYMPTOTIC.of(
                "The toys could not find %s, so the asymptotic one stands in its place. Give more --toys."
                    .formatted(
                        curve == 0 ? "the observed limit" : "expected limit " + curve + " of 5")));
      }
    }
    return limit.warning(warnings);
  }

  private Limit run(CalibrationPlan plan, Runner runner) {
    long least = 32L * job.sites();
    plan.requireToys(least, "this limit", "");
    Cost cost = Cost.of(question.model());
    RunningJob running = new RunningJob(runner, job);
    AdaptiveBudget<ClsReading> spent =
        AdaptiveBudget.spend(
            plan,
            Math.max(least, cost.pick(200_000, 100_000, 20_000)),
            cost.pick(20_000_000, 5_000_000, 1_000_000),
            toys -> new ClsReading(question, job, running.raisedTo(toys)),
            reading -> shortfall(reading) / plan.precision());
    ClsReading reading = spent.result();
    double[] errors = reading.noise();
    double[] coarseness = reading.coarseness();
    Arrays.setAll(errors, i -> Math.hypot(errors[i], coarseness[i]));
    List<Warning> warnings = new ArrayList<>(spent.warnings());
    warnings.addAll(ClsJob.failures(running.failed()));

    return new Limit(
        Method.REWEIGHT,
        spent.toys(),
        running.failed(),
        reading.limits(),
        errors,
        reading.scan(),
        warnings);
  }

  /** A limit that the nodes do not bracket needs other nodes, not more toys. */
  private static double shortfall(ClsReading reading) {
    double[] limits = reading.limits();
    if (Arrays.stream(limits).anyMatch(Double::isNaN)) {
      return 0;
    }
    double[] noise = reading.noise();
    return IntStream.range(0, Limit.CURVES)
        .mapToDouble(curve -> noise[curve] / limits[curve] / ERROR_ALLOWED[curve])
        .max()
        .orElseThrow();
  }
}
