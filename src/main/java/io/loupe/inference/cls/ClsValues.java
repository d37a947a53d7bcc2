package io.loupe.inference.cls;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * CLs at one μ. Each array holds the observed value and then the five expected, from low to high.
 */
public record ClsValues(
    double at, Method method, long toys, double[] values, double[] errors, List<Warning> warnings)
    implements Serializable {

  /** What the values are wanted for, which decides how many toys they get. */
  public enum Use {
    /** Each is quoted. */
    QUOTED,
    /** They place the observed contour and the expected ones within ±1σ. */
    CONTOUR
  }

  /** Finds them by the plan's method. Toys of any method are reweighted ones. */
  public static ClsValues of(
      ClsQuestion question, double mu, CalibrationPlan plan, Use use, Runner runner) {
    if (mu == 0) {
      double[] ones = new double[Limit.CURVES];
      Arrays.fill(ones, 1);
      return withoutToys(mu, Method.EXACT, ones);
    }
    if (plan.method() == Method.ASYMPTOTIC) {
      return withoutToys(mu, Method.ASYMPTOTIC, new AsymptoticCls(question).cls(mu));
    }
    return ExactCls.upTo(question, plan.method(), mu)
        .map(exact -> withoutToys(mu, Method.EXACT, exact.cls(mu)))
        .orElseGet(() -> new ToyClsValues(question, mu, plan, use).run(runner));
  }

  private static ClsValues withoutToys(double mu, Method method, double[] values) {
    return new ClsValues(mu, method, 0, values, new double[Limit.CURVES], List.of());
  }
}
