package io.loupe.inference;

import io.loupe.InputException;
import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.calibration.exact.Outcomes;
import io.loupe.calibration.method.Calibrations;
import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Sorted;
import io.loupe.numeric.StableLogs;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.Numerics;
import io.loupe.statistic.RuleCheck;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import io.loupe.statistic.ToyIntegrals;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.toys.RunningJob;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** P(T ≥ observed) at one point, for each statistic. */
public record Significance(
    Method method,
    long toys,
    long failed,
    double[] observed,
    List<PValue> values,
    List<Warning> warnings)
    implements Serializable {

  /** The relative error of p to which toys are drawn by default. */
  public static final double DEFAULT_PRECISION = 0.05;

  /** Caps the sites on each side of the hypothesis, as each toy is weighed at all of them. */
  private static final int MOST_SITES = 100;

  /** −ln of the share of p that an exact sum may leave out, roughly. */
  private static final double DEPTH = 15;

  /** With more events in effect, toys that repeat the data are a negligible share of p. */
  private static final double MANY_EVENTS = 100;

  /** Computes it; the plan's precision is the relative error of p. */
  public static Significance of(
      TestStatistics statistics,
      double[] data,
      Evaluation evaluation,
      double[] point,
      CalibrationPlan plan,
      Runner runner) {
    double[] observed = new double[statistics.count()];
    Arrays.setAll(observed, k -> evaluation.value(k, point));
    if (observed[0] == Double.POSITIVE_INFINITY) {
      PValue zero = PValue.exactly(Double.NEGATIVE_INFINITY);
      String text =
          "The data are impossible at %s, as a bin with events has no background, so p is 0. Give that bin a background.";
      List<Warning> warnings =
          List.of(ResultWarning.P_IS_ZERO.of(text.formatted(statistics.describe(point))));
      return new Significance(
          Method.EXACT, 0, 0, observed, Collections.nCopies(observed.length, zero), warnings);
    }
    if (statistics.model().worstCase()) {
      return WorstCaseTail.of(statistics, evaluation, point, observed, plan, runner);
    }
    Numerics numerics = statistics.numerics();
    if (plan.method() == Method.ASYMPTOTIC) {
      double[] logs = numerics.asymptoticLogTails(point, observed);
      List<PValue> values = Arrays.stream(logs).mapToObj(PValue::exactly).toList();
      List<Warning> warnings = Calibrations.asymptoticWarnings(statistics, point);
      return new Significance(Method.ASYMPTOTIC, 0, 0, observed, values, warnings);
    }
    if (!numerics.isUnimodalLine()) {
      if (plan.method() == Method.EXACT) {
        throw new InputException(
            "--method exact is for one parameter in which the rates are linear; use auto");
      }
      List<double[]> sites =
          TailSamplingPoints.about(statistics, point, evaluation.best().point(), observed[0]);
      double[] least =
          numerics.samplesToyIntegrals() && statistics.count() > 1
              ? leastTying(statistics, data, point, observed)
              : observed;
      TailJob job = new TailJob(statistics, sites, sites.indexOf(point), least, plan.seed());
      return sampled(job, observed, plan, runner).checked(statistics, data, point);
    }
    double[] ladder = ladder(statistics, evaluation, point[0], observed[0]);
    // The tail also holds outcomes whose auxiliary counts stray as far as the data do.
    double depth = DEPTH + (statistics.model().profiled() ? observed[0] / 2 : 0);
    Optional<Outcomes> outcomes =
        Outcomes.of(statistics, plan.method(), Box.of(ladder[0], ladder[ladder.length - 1]), depth);
    if (outcomes.isPresent()) {
      List<PValue> values = exact(outcomes.get().at(point[0]), observed);
      List<Warning> warnings =
          values.get(0).p() > 0
              ? List.of()
              : List.of(
                  ResultWarning.P_IS_ZERO.of(
                      "No outcome as extreme as the data can occur at %s with these nuisance values, as a bin with events has no background, so p is 0. Use --nuisances profiled."
                          .formatted(statistics.describe(point))));
      return new Significance(Method.EXACT, 0, 0, observed, values, warnings)
          .checked(statistics, data, point);
    }
    List<double[]> points = Arrays.stream(ladder).mapToObj(mu -> new double[] {mu}).toList();
    int tested = Arrays.binarySearch(ladder, point[0]);
    TailJob job = new TailJob(statistics, points, tested, observed, plan.seed());
    return sampled(job, observed, plan, runner).checked(statistics, data, point);
  }

  private Significance checked(TestStatistics statistics, double[] data, double[] point) {
    List<Warning> all = Warning.all(warnings, SelfCheck.ofPValues(statistics, data, point, values));
    return new Significance(method, toys, failed, observed, values, all);
  }

  /**
   * In several parameters a toy's integral is rough. Returns T of the data, or what a toy that
   * repeats whole counts would get, if that is less.
   */
  private static double[] leastTying(
      TestStatistics statistics, double[] data, double[] point, double[] observed) {
    double[] least = observed.clone();
    Model model = statistics.model();
    Likelihood likelihood = model.at(point).likelihood(data);
    Maximum best = likelihood.maximum(statistics.padded());
    boolean repeatable =
        model.profiled()
            ? Double.isFinite(likelihood.tieAccuracy())
            : Arrays.stream(data).allMatch(datum -> datum == Math.rint(datum))
                && model.effectiveEvents(point) < MANY_EVENTS;
    ToyIntegrals integrals = statistics.numerics().toyIntegrals(point);
    for (int k = 1; repeatable && k < least.length; k++) {
      double ofToy = 2 * (integrals.logIntegral(k - 1, likelihood, best) - likelihood.logAt(point));
      least[k] = Math.min(least[k], ofToy);
    }
    return least;
  }

  /** Returns points from the hypothesis out past the data, and as far the other way. */
  private static double[] ladder(
      TestStatistics statistics, Evaluation evaluation, double mu, double ratio) {
    SigmaScale widths = SigmaScale.of(statistics.model());
    double sigmas = Math.sqrt(ratio) + 1;
    double best = evaluation.best().point()[0];
    double high =
        Math.max(widths.above(mu, Math.min(sigmas, 1.5)), best > mu ? widths.above(best, 1) : mu);
    if (best < mu || best >= statistics.range().high(0)) {
      high = Math.max(high, widths.above(mu, sigmas));
    }
    high = Math.min(high, mu + 10 * statistics.range().width(0));
    double low =
        Math.max(statistics.range().low(0), Math.min(mu - sigmas * widths.sigma(mu), best));
    SigmaScale scale = SigmaScale.ofToys(statistics.model());
    return Sorted.within(
        low, high, scale.steps(low, mu, 0.7, MOST_SITES), scale.steps(mu, high, 0.7, MOST_SITES));
  }

  private static List<PValue> exact(Outcomes.Column column, double[] observed) {
    double[] logs = column.logProbabilities();
    List<PValue> values = new ArrayList<>();
    for (int k = 0; k < observed.length; k++) {
      int statistic = k;
      double least = TestStatistics.lessTies(observed[k]);
      double[] tail =
          IntStream.range(0, logs.length)
              .filter(i -> column.value(statistic, i) >= least)
              .mapToDouble(i -> logs[i])
              .toArray();
      values.add(
          tail.length > 0
              ? PValue.exactly(StableLogs.logSumExp(tail, tail.length))
              : new PValue(-DEPTH, 1, true));
    }
    return values;
  }

  private static Significance sampled(
      TailJob job, double[] observed, CalibrationPlan plan, Runner runner) {
    plan.requireToys(job.sites(), "this", "");
    Cost cost = Cost.of(job.statistics().model());
    RunningJob running = new RunningJob(runner, job);
    AdaptiveBudget<List<PValue>> spent =
        AdaptiveBudget.spend(
            plan,
            cost.pick(100_000, 20_000, 10_000),
            cost.pick(50_000_000, 5_000_000, 1_000_000),
            toys -> job.pValues(running.raisedTo(toys), toys),
            values ->
                values.stream().mapToDouble(PValue::relativeError).max().orElseThrow()
                    / plan.precision());
    List<Warning> warnings = new ArrayList<>(spent.warnings());
    warnings.addAll(RuleCheck.warningsOf(job.statistics()));
    warnings.addAll(AdaptiveBudget.failures(running.failed(), "extreme, which can only raise p"));
    return new Significance(
        Method.REWEIGHT, spent.toys(), running.failed(), observed, spent.result(), warnings);
  }
}
