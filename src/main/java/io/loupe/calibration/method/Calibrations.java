package io.loupe.calibration.method;

import io.loupe.calibration.AcceptanceJob;
import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Calibrator;
import io.loupe.calibration.Method;
import io.loupe.calibration.MethodFamily;
import io.loupe.calibration.joint.JointMethods;
import io.loupe.calibration.line.LineMethods;
import io.loupe.calibration.worst.WorstCaseCalibrator;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.RuleCheck;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Picks a method, runs it to the precision that is wanted, and checks it on fresh toys. */
public final class Calibrations {
  /** With fewer events in effect, the Gaussian limit can miss a level by more than a percent. */
  private static final double FEW_EVENTS = 20;

  private Calibrations() {}

  /** Calibrates until the coverage error is half the plan's precision. */
  public static CalibrationResult run(
      TestStatistics statistics, CalibrationPlan plan, Runner runner) {
    return run(statistics, plan, runner, plan.precision() / 2, List.of());
  }

  /**
   * Calibrates until the coverage error is at most {@code error}, and checks at some more points.
   */
  public static CalibrationResult run(
      TestStatistics statistics,
      CalibrationPlan plan,
      Runner runner,
      double error,
      List<double[]> checked) {
    ToDoubleFunction<Calibration> shortfall = made -> coverageShortfall(made, plan.levels(), error);
    return run(statistics, plan, runner, shortfall, made -> new double[0], checked);
  }

  /**
   * Calibrates until {@code shortfall}, an error over the error that is wanted, is at most 1. From
   * that calibration, {@code wanted} gives more points at which to know C.
   */
  public static CalibrationResult run(
      TestStatistics statistics,
      CalibrationPlan plan,
      Runner runner,
      ToDoubleFunction<Calibration> shortfall,
      Function<Calibration, double[]> wanted,
      List<double[]> checked) {
    if (statistics.model().worstCase()) {
      CalibrationResult found = WorstCaseCalibrator.run(statistics, plan, runner, shortfall);
      return found
          .warning(thinTails(found.calibration()))
          .warning(RuleCheck.warningsOf(statistics));
    }
    MethodFamily family = family(statistics);
    if (plan.method() == Method.ASYMPTOTIC) {
      double[] nearestToZero = statistics.range().clamp(new double[statistics.dimension()]);
      return CalibrationResult.withoutToys(
          family.asymptotic(plan), asymptoticWarnings(statistics, nearestToZero));
    }
    Optional<Calibration> exact = family.exact(plan);
    if (exact.isPresent()) {
      return CalibrationResult.withoutToys(exact.get(), List.of());
    }
    Calibrator calibrator = calibrator(statistics, plan, runner);
    AdaptiveBudget<Calibration> spent =
        AdaptiveBudget.spend(
            plan, calibrator.firstToys(), calibrator.mostToys(), calibrator::with, shortfall);
    double[] added = wanted.apply(spent.result());
    Optional<Calibrator> finer = added.length > 0 ? calibrator.withNodes(added) : Optional.empty();
    Calibration fitted = finer.map(again -> again.with(spent.toys())).orElse(spent.result());
    CalibrationResult corrected = family.corrected(fitted, plan, spent.toys(), runner);
    Calibration calibration = corrected.calibration();
    CoverageCheck check = new CoverageCheck(statistics, family, calibration);
    AcceptanceJob.Found found = check.run(checked, plan.seed(), runner);
    long failed = calibrator.failed() + corrected.failed() + found.failed();
    List<Warning> warnings = new ArrayList<>(spent.warnings());
    warnings.addAll(check.warnings(found.rows()));
    warnings.addAll(thinTails(calibration));
    warnings.addAll(RuleCheck.warningsOf(statistics));
    warnings.addAll(AdaptiveBudget.failures(failed, "T = ∞, which can only lengthen the sets"));
    return new CalibrationResult(calibration, spent.toys(), failed, found.rows(), warnings);
  }

  /** Returns the plan's method of drawing toys, which refuses a budget too small for it. */
  public static Calibrator calibrator(
      TestStatistics statistics, CalibrationPlan plan, Runner runner) {
    MethodFamily family = family(statistics);
    CalibrationPlan chosen =
        plan.method() == Method.AUTO ? plan.withMethod(family.automatic()) : plan;
    Calibrator calibrator = family.calibrator(chosen, runner);
    if (plan.toys() > 0) {
      plan.requireToys(calibrator.leastToys(), "--method " + chosen.method().label(), " here");
    }
    return calibrator;
  }

  private static MethodFamily family(TestStatistics statistics) {
    return statistics.dimension() > 1 ? new JointMethods(statistics) : new LineMethods(statistics);
  }

  /** Returns the reasons to doubt asymptotic formulas at a point. */
  public static List<Warning> asymptoticWarnings(TestStatistics statistics, double... point) {
    List<Warning> warnings = new ArrayList<>(fewEvents(statistics, point));
    if (statistics.model().rateFunction().filter(rates -> !rates.isLinear()).isPresent()) {
      warnings.add(
          doubtful(
              "Wilks' theorem can fail at any counts where the rates are not linear in the parameters."));
    }
    return warnings;
  }

  /**
   * Returns the worst coverage error of the calibration's first levels, over {@code wanted}, or
   * over a tenth of the tail where that is less.
   */
  public static double coverageShortfall(Calibration calibration, double[] levels, double wanted) {
    double worst = 0;
    for (int i = 0; i < levels.length; i++) {
      double allowed = Math.min(wanted, Math.max(0.1, 10 * wanted) * (1 - levels[i]));
      worst = Math.max(worst, calibration.coverageError(i) / allowed);
    }
    return worst;
  }

  /** The check has too few toys to see a high level fail, so the calibration's own must say. */
  private static List<Warning> thinTails(Calibration calibration) {
    List<Warning> warnings = new ArrayList<>();
    for (int i = 0; i < calibration.levels().length; i++) {
      double level = calibration.levels()[i];
      if (!(calibration.coverageError(i) < 0.35 * (1 - level))) {
        warnings.add(
            ResultWarning.TOO_FEW_TOYS.of(
                "Too few toys lie beyond the %s level to fix its critical value. Give more --toys."
                    .formatted(Numbers.percent(level))));
      }
    }
    return warnings;
  }

  /** Returns a warning if the counts at a point are too small for asymptotic formulas. */
  public static List<Warning> fewEvents(TestStatistics statistics, double... point) {
    double events = statistics.model().effectiveEvents(point);
    if (events >= FEW_EVENTS) {
      return List.of();
    }
    String reason =
        Double.isNaN(events)
            ? "Loupe cannot tell whether asymptotic formulas hold for this model."
            : "The counts are too small for asymptotic formulas: in effect %s events at %s."
                .formatted(Numbers.show(events, 2), statistics.describe(point));
    return List.of(doubtful(reason));
  }

  private static Warning doubtful(String reason) {
    return ResultWarning.ASYMPTOTICS_DOUBTFUL.of(
        reason + " The result may not cover; use --method auto.");
  }
}
