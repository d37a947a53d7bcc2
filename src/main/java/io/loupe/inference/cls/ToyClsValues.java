package io.loupe.inference.cls;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.statistic.SigmaScale;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.toys.RunningJob;
import io.loupe.toys.Summary;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** CLs at one μ, from reweighted toys that are drawn at no signal, at μ and between. */
final class ToyClsValues {
  /** In σ of the toys. The sites between the ends fill the signal's far tail. */
  private static final double SITE_SPACING = 1;

  private static final int MOST_STEPS = 16;

  /** At a limit, CLs falls by about this many percent for each percent of μ. */
  private static final double STEEPNESS = 5;

  /** A contour needs ln(CLs/α) only to this fraction of itself. */
  private static final double CONTOUR_FRACTION = 0.04;

  /** The sketches cannot tell a smaller CLs from 0, so this is given in its place. */
  private static final double RESOLUTION = Math.exp(ClsSpread.LEAST_LOG);

  private final ClsQuestion question;
  private final CalibrationPlan plan;
  private final ClsValues.Use use;
  private final ClsJob job;

  private record Reading(double[] values, double[] noise, double[] coarseness) {}

  ToyClsValues(ClsQuestion question, double mu, CalibrationPlan plan, ClsValues.Use use) {
    this.question = question;
    this.plan = plan;
    this.use = use;
    double[] steps = SigmaScale.ofToys(question.model()).steps(0, mu, SITE_SPACING, MOST_STEPS);
    // Every expected value is a quantile under no signal, so that gets a third of the toys or more.
    double[] sources =
        DoubleStream.concat(Arrays.stream(new double[steps.length / 2]), Arrays.stream(steps))
            .toArray();
    job =
        new ClsJob(
            question.statistics(mu),
            sources,
            new double[] {mu},
            new double[] {question.observed(mu)},
            plan.seed());
  }

  ClsValues run(Runner runner) {
    plan.requireToys(32L * job.sites(), "this CLs", "");
    Cost cost = Cost.of(question.model());
    RunningJob running = new RunningJob(runner, job);
    AdaptiveBudget<Reading> spent =
        AdaptiveBudget.spend(
            plan,
            cost.pick(100_000, 20_000, 3_000),
            cost.pick(20_000_000, 5_000_000, 1_000_000),
            toys -> read(running.raisedTo(toys)),
            this::shortfall);
    Reading reading = spent.result();
    double[] values = Arrays.stream(reading.values).map(cls -> Math.max(RESOLUTION, cls)).toArray();
    double[] errors = new double[Limit.CURVES];
    Arrays.setAll(
        errors, i -> Math.max(RESOLUTION, Math.hypot(reading.noise[i], reading.coarseness[i])));
    return new ClsValues(
        job.nodes()[0],
        Method.REWEIGHT,
        spent.toys(),
        values,
        errors,
        Warning.all(spent.warnings(), ClsJob.failures(running.failed())));
  }

  private Reading read(Summary summary) {
    ClsNode whole = ClsNode.of(job, summary, 0, 0, ClsJob.REPLICAS);
    double[] values = whole.cls(question, 0, false);
    double[] lower = whole.cls(question, -ClsNode.DOUBT, false);
    double[] higher = whole.cls(question, ClsNode.DOUBT, false);
    double[] otherEdge = whole.cls(question, 0, true);
    List<double[]> replicas =
        IntStream.range(0, ClsJob.REPLICAS)
            .mapToObj(r -> ClsNode.of(job, summary, 0, r, r + 1).cls(question, 0, false))
            .toList();
    double[] noise = new double[Limit.CURVES];
    double[] coarseness = new double[Limit.CURVES];
    Arrays.setAll(
        noise,
        i ->
            ClsNode.noise(
                replicas.stream().mapToDouble(own -> own[i]).toArray(),
                Math.max(higher[i] - values[i], values[i] - lower[i]),
                () -> values[i] * whole.signalTailError(question, i)));
    noise[0] = whole.reachesData() ? noise[0] : Double.POSITIVE_INFINITY;
    Arrays.setAll(coarseness, i -> Math.abs(values[i] - otherEdge[i]) / 3);
    return new Reading(values, noise, coarseness);
  }

  private double shortfall(Reading reading) {
    return IntStream.range(0, Limit.CURVES)
        .filter(i -> reading.values[i] > 2 * RESOLUTION)
        .mapToDouble(i -> reading.noise[i] / reading.values[i] / allowed(i, reading.values[i]))
        .max()
        .orElse(0);
  }

  /**
   * Returns the relative error allowed: at α that of a limit, and more where CLs is far smaller.
   */
  private double allowed(int curve, double cls) {
    double depth = Math.max(1, Math.log(cls) / Math.log(question.alpha()));
    double quoted = STEEPNESS * plan.precision() * ToyCls.ERROR_ALLOWED[curve] * depth * depth;
    if (use == ClsValues.Use.QUOTED) {
      return quoted;
    }
    boolean outer = curve == 1 || curve == Limit.CURVES - 1;
    return outer
        ? Double.POSITIVE_INFINITY
        : Math.max(quoted, CONTOUR_FRACTION * Math.abs(Math.log(cls / question.alpha())));
  }
}
