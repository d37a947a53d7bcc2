package io.loupe.analysis;

import io.loupe.InputException;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.inference.cls.ClsQuestion;
import io.loupe.inference.cls.ClsValues;
import io.loupe.inference.cls.Limit;
import io.loupe.inference.diagnostics.FractionalCounts;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * CLs upper limits, observed and expected.
 *
 * @param at values of the parameter at which CLs itself is wanted
 */
public record LimitAnalysis(Analysis analysis, List<Double> at, Effort effort)
    implements Computation<LimitAnalysis.LimitResult> {
  public static final double DEFAULT_LEVEL = 0.95;

  private static final double[] COMBINE_QUANTILES = {0.025, 0.16, 0.5, 0.84, 0.975};

  /** Which numbers are found by the plan's method. The others are asymptotic. */
  public enum Effort {
    FULL,
    /** Only the values of CLs, and those only as well as a contour needs them. */
    CONTOUR,
    NONE
  }

  /**
   * The limits.
   *
   * @param quantiles of CLs under no signal, at which the five limits are expected
   * @param range the user's or the model's, which a limit may go past; null if there is neither
   */
  public record LimitResult(
      Analysis analysis,
      double bestFit,
      double[] quantiles,
      Limit limit,
      List<ClsValues> at,
      @Nullable Box range,
      List<Warning> warnings)
      implements Serializable {}

  public LimitAnalysis(Analysis analysis) {
    this(analysis, List.of(), Effort.FULL);
  }

  public LimitAnalysis {
    at = List.copyOf(at);
    analysis.requireOneParameter(
        "a CLs limit is on one signal strength; use 'interval', or choose one with --poi");
    if (analysis.model().hasSeveralMaxima()) {
      throw new InputException(
          "%s has rates that are not linear in %s, but a CLs limit needs a signal that grows with it; use 'interval'"
              .formatted(analysis.input().name(), analysis.parameters().get(0)));
    }
    double[] levels = analysis.plan().levels();
    if (levels.length > 1 || levels[0] <= 0.5) {
      throw new InputException("a limit has one level, above 50%; give one such as --level 95%");
    }
    analysis.requireData();
  }

  @Override
  public LimitResult run(Runner runner) {
    double[] data = analysis.requireData().values();
    double[] quantiles =
        analysis.input().combine()
            ? COMBINE_QUANTILES.clone()
            : DoubleStream.of(-2, -1, 0, 1, 2).map(Normal::cdf).toArray();
    Model model = analysis.drawing();
    ClsQuestion question = new ClsQuestion(model, data, analysis.plan().levels()[0], quantiles);
    CalibrationPlan plan = analysis.plan();
    CalibrationPlan formulas = plan.withMethod(Method.ASYMPTOTIC);
    Limit limit = Limit.of(question, effort == Effort.FULL ? plan : formulas, runner);
    ClsValues.Use use = effort == Effort.CONTOUR ? ClsValues.Use.CONTOUR : ClsValues.Use.QUOTED;
    List<ClsValues> values =
        at.stream()
            .map(
                mu ->
                    ClsValues.of(
                        question, mu, effort == Effort.NONE ? formulas : plan, use, runner))
            .toList();
    double farthest = Arrays.stream(limit.limits()).filter(Double::isFinite).max().orElse(1);
    Box range = analysis.ranges().isOpen(0) ? null : analysis.range(List.of(), 0);

    return new LimitResult(
        analysis,
        question.bestFit(),
        quantiles,
        limit,
        values,
        range,
        Warning.all(
            limit.warnings(),
            values.stream().flatMap(value -> value.warnings().stream()).toList(),
            ofInfinite(limit),
            model.warnings(Box.of(0, farthest)),
            question.dataWarnings(farthest),
            range != null && farthest > range.high(0) ? List.of(beyond(range, limit)) : List.of(),
            analysis.boundCautions(model).ofLimit(limit),
            FractionalCounts.ofLimit(model, data, limit)));
  }

  private static List<Warning> ofInfinite(Limit limit) {
    return Arrays.stream(limit.limits()).anyMatch(Double::isInfinite)
        ? List.of(
            ResultWarning.INFINITE_LIMIT.of(
                "CLs never falls to the level, so a limit is infinite: the nuisance parameters can hide any signal."))
        : List.of();
  }

  /** A limit is never the edge of a range: the search goes past it, and the user is told. */
  private Warning beyond(Box range, Limit limit) {
    return ResultWarning.LIMIT_BEYOND_RANGE.of(
        "%s beyond %s. The search went past that end; check that the model holds there."
            .formatted(
                limit.limits()[0] > range.high(0)
                    ? "The observed limit lies"
                    : "Some expected limits lie",
                analysis.ranges().isGiven(0)
                    ? "the given range, " + range
                    : "the model's upper bound, " + Numbers.show(range.high(0))));
  }
}
