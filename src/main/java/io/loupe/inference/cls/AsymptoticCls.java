package io.loupe.inference.cls;

import io.loupe.calibration.Method;
import io.loupe.calibration.method.Calibrations;
import io.loupe.model.FitFailure;
import io.loupe.model.Likelihood;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.Roots;
import io.loupe.statistic.SigmaScale;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** CLs from the Asimov data of no signal: eqs. 65–67 of arXiv:1007.1727. */
final class AsymptoticCls {
  /** A limit this many σ away is taken not to exist. */
  private static final double FARTHEST = 1e6;

  private final ClsQuestion question;
  private final Likelihood asimov;
  private final double asimovTop;

  AsymptoticCls(ClsQuestion question) {
    this.question = question;
    asimov = question.model().likelihood(question.model().at(new double[] {0}).expected());
    asimovTop = asimov.logAt(0);
  }

  private double logCls(int curve, double mu) {
    double expected = Math.max(0, 2 * (asimovTop - asimov.logAt(mu)));
    double root = Math.sqrt(expected);
    double t;
    if (curve > 0) {
      t = -Normal.quantile(question.quantile(curve));
    } else {
      double q = question.observed(mu);
      t = q <= expected || expected == 0 ? Math.sqrt(q) - root : (q - expected) / (2 * root);
    }
    return Normal.logTail(t + root) - Normal.logTail(t);
  }

  double[] cls(double mu) {
    return IntStream.range(0, Limit.CURVES)
        .mapToDouble(curve -> Math.exp(logCls(curve, mu)))
        .toArray();
  }

  private double solve(int curve) {
    double from = curve == 0 ? question.bestFit() : 0;
    double sigma = SigmaScale.of(question.model()).sigma(from);
    double logAlpha = Math.log(question.alpha());
    double longest = FARTHEST * sigma;
    try {
      double step =
          Roots.firstStep(s -> logAlpha - logCls(curve, from + s), 2 * sigma, longest, 1e-7);
      return step < longest ? from + step : Double.POSITIVE_INFINITY;
    } catch (FitFailure e) {
      // The search ran so far out that no fit converges, with CLs still above α.
      return Double.POSITIVE_INFINITY;
    }
  }

  Limit limit() {
    double[] limits = IntStream.range(0, Limit.CURVES).mapToDouble(this::solve).toArray();
    double high = 1.2 * Arrays.stream(limits).filter(Double::isFinite).max().orElse(1);
    return new Limit(
        Method.ASYMPTOTIC,
        0,
        0,
        limits,
        new double[Limit.CURVES],
        new DeferredScan(this, high),
        Calibrations.fewEvents(question.statistics(high), 0));
  }

  private Limit.Scan scan(double[] points) {
    double[][] curves = new double[Limit.CURVES][];
    Arrays.setAll(
        curves, curve -> Arrays.stream(points).map(mu -> Math.exp(logCls(curve, mu))).toArray());
    return new Limit.Scan(points, curves);
  }

  /** Scans with the fits that found the limits or, once it has been serialized, with new ones. */
  private static final class DeferredScan implements Limit.ScanSource {
    private static final long serialVersionUID = 1;

    private final transient @Nullable AsymptoticCls fitted;
    private final ClsQuestion.Inputs inputs;
    private final double high;

    DeferredScan(AsymptoticCls fitted, double high) {
      this.fitted = fitted;
      this.inputs = fitted.question.inputs();
      this.high = high;
    }

    @Override
    public Limit.Scan scan() {
      AsymptoticCls cls = fitted != null ? fitted : new AsymptoticCls(new ClsQuestion(inputs));
      return cls.scan(Numbers.evenly(0, high, 61));
    }
  }
}
