package io.loupe.inference;

import io.loupe.calibration.Method;
import io.loupe.calibration.Outcomes;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.Roots;
import io.loupe.numeric.Sorted;
import io.loupe.numeric.WeightedQuantile;
import io.loupe.statistic.Ruler;
import io.loupe.statistic.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** CLs summed over all outcomes. */
final class ExactCls {
  private final ClsQuestion question;
  private final Outcomes outcomes;
  private final double[] underNull;

  private ExactCls(ClsQuestion question, Outcomes outcomes) {
    this.question = question;
    this.outcomes = outcomes;
    underNull = outcomes.probabilities(outcomes.logLikelihoods(0));
  }

  /** Returns the limits if the method and the number of outcomes allow, given rough ones. */
  static Optional<Limit> of(ClsQuestion question, Method method, double[] rough) {
    double farthest = Arrays.stream(rough).filter(Double::isFinite).max().orElseThrow();
    // Both tails of a deep deficit are as improbable as the data are.
    double depth = 12 - Math.log(question.alpha()) + Math.min(600, -question.top());
    Ruler ruler = Ruler.of(question.model());
    double high = ruler.above(farthest, 1);
    while (true) {
      Optional<Outcomes> outcomes =
          Outcomes.of(question.statistics(high), method, Box.of(0, high), depth);
      if (outcomes.isEmpty()) {
        return Optional.empty();
      }
      ExactCls exact = new ExactCls(question, outcomes.get());
      if (Arrays.stream(exact.cls(high)).allMatch(cls -> cls <= question.alpha())) {
        double[] points =
            Sorted.within(0, high, Numbers.evenly(0, high, 101), ruler.steps(0, high, 0.05, 300));
        return Optional.of(exact.limit(points));
      }
      high *= 1.5;
    }
  }

  private Limit limit(double[] points) {
    double[][] byPoint =
        Arrays.stream(points).parallel().mapToObj(this::cls).toArray(double[][]::new);
    double[][] curves = new double[Limit.CURVES][];
    Arrays.setAll(curves, curve -> Arrays.stream(byPoint).mapToDouble(cls -> cls[curve]).toArray());
    Limit.Scan scan = new Limit.Scan(points, curves);
    double[] limits = new double[Limit.CURVES];
    Arrays.setAll(
        limits,
        curve -> {
          int last = scan.lastAbove(curve, question.alpha());
          return Roots.between(
              mu -> cls(mu)[curve] - question.alpha(),
              points[last],
              points[last + 1],
              1e-7 * points[last + 1]);
        });
    return new Limit(Method.EXACT, 0, 0, limits, new double[Limit.CURVES], () -> scan, List.of());
  }

  private double[] cls(double mu) {
    double[] logs = outcomes.logLikelihoods(mu);
    double[] underSignal = outcomes.probabilities(logs);
    double[] values = new double[logs.length];
    Arrays.setAll(values, i -> outcomes.bestFit(i) >= mu ? 0 : outcomes.value(0, i, logs[i]));
    double[] reordered = values.clone();
    double[] weights = underNull.clone();
    double[] cls = new double[Limit.CURVES];
    for (int curve = 0; curve < cls.length; curve++) {
      double q =
          curve == 0
              ? question.observed(mu)
              : WeightedQuantile.of(
                  reordered, weights, weights.length, 1 - question.quantile(curve));
      double least = Statistics.lessTies(q);
      double signal = 0;
      double background = 0;
      for (int i = 0; i < values.length; i++) {
        signal += values[i] >= least ? underSignal[i] : 0;
        background += values[i] >= least ? underNull[i] : 0;
      }
      // Data below every outcome, as fractional ones can be, take the ratio of the lowest outcome.
      cls[curve] = background > 0 ? signal / background : lowestRatio(values, underSignal);
    }
    return cls;
  }

  private double lowestRatio(double[] values, double[] underSignal) {
    int lowest = -1;
    for (int i = 0; i < values.length; i++) {
      if (underNull[i] > 0 && (lowest < 0 || values[i] > values[lowest])) {
        lowest = i;
      }
    }
    return underSignal[lowest] / underNull[lowest];
  }
}
