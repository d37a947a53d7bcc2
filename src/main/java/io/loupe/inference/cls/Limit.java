package io.loupe.inference.cls;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.inference.SelfCheck;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * CLs upper limits. Each array holds the observed one and then the five expected, from low to high.
 *
 * @param source gives the CLs curves, for a plot
 */
public record Limit(
    Method method,
    long toys,
    long failed,
    double[] limits,
    double[] errors,
    ScanSource source,
    List<Warning> warnings)
    implements Serializable {

  public static final int CURVES = 6;

  /** Finds the limits by the plan's method. Toys of any method are reweighted ones. */
  public static Limit of(ClsQuestion question, CalibrationPlan plan, Runner runner) {
    Limit asymptotic = new AsymptoticCls(question).limit();
    double[] rough = asymptotic.limits();
    if (plan.method() == Method.ASYMPTOTIC || Arrays.stream(rough).noneMatch(Double::isFinite)) {
      return asymptotic;
    }
    Limit limit =
        ExactCls.of(question, plan.method(), rough)
            .orElseGet(() -> ToyCls.of(question, rough, plan, runner));
    // A limit that the toys did not find is the asymptotic one, and already has its warning.
    double[] found = limit.limits.clone();
    Arrays.setAll(found, i -> found[i] == rough[i] ? Double.NaN : found[i]);
    return limit.warning(
        SelfCheck.ofLimits(question.model(), question.alpha(), found, limit.errors));
  }

  Limit warning(List<Warning> more) {
    List<Warning> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new Limit(method, toys, failed, limits, errors, source, all);
  }

  /** Returns the CLs curves. The asymptotic ones take many fits, which are made only now. */
  public Scan scan() {
    return source.scan();
  }

  /** The curves, or the means to compute them. */
  public interface ScanSource extends Serializable {
    Scan scan();
  }

  /** The six CLs curves at ascending values of μ. */
  public record Scan(double[] points, double[][] curves) implements ScanSource {
    @Override
    public Scan scan() {
      return this;
    }

    /** Returns the last point at which a curve is above α, or −1. */
    int lastAbove(int curve, double alpha) {
      int last = points.length - 1;
      while (last >= 0 && curves[curve][last] <= alpha) {
        last--;
      }
      return last;
    }
  }
}
