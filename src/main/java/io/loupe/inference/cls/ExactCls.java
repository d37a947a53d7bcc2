package io.loupe.inference.cls;

import io.loupe.calibration.Method;
import io.loupe.calibration.exact.Outcomes;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.Roots;
import io.loupe.numeric.Sorted;
import io.loupe.numeric.WeightedQuantile;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * CLs = P(q̃ ≥ observed | μ)/P(q̃ ≥ observed | 0), with q̃ of arXiv:1007.1727, summed over all
 * outcomes.
 */
final class ExactCls {
  private final ClsQuestion question;
  private final Outcomes outcomes;
  private final double[] underNull;

  /** An outcome less probable than this under both hypotheses is left out. */
  private final double negligible;

  private ExactCls(ClsQuestion question, Outcomes outcomes, double depth) {
    negligible = Math.exp(-depth) / outcomes.size();
    this.question = question;
    this.outcomes = outcomes;
    underNull = outcomes.at(0).probabilities();
  }

  /** Returns the limits if the method and the number of outcomes allow, given rough ones. */
  static Optional<Limit> of(ClsQuestion question, Method method, double[] rough) {
    double farthest = Arrays.stream(rough).filter(Double::isFinite).max().orElseThrow();
    SigmaScale scale = SigmaScale.of(question.model());
    double high = scale.above(farthest, 1);
    while (true) {
      Optional<ExactCls> listed = upTo(question, method, high);
      if (listed.isEmpty()) {
        return Optional.empty();
      }
      ExactCls exact = listed.get();
      if (Arrays.stream(exact.cls(high)).allMatch(cls -> cls <= question.alpha())) {
        double[] points =
            Sorted.within(0, high, Numbers.evenly(0, high, 101), scale.steps(0, high, 0.05, 300));
        return Optional.of(exact.limit(points));
      }
      high *= 1.5;
    }
  }

  /** Lists the outcomes of each μ up to {@code high}, if the method and their number allow. */
  static Optional<ExactCls> upTo(ClsQuestion question, Method method, double high) {
    // Both tails of a deep deficit are as improbable as the data are.
    double depth = 12 - Math.log(question.alpha()) + Math.min(600, -question.top());
    return Outcomes.of(question.statistics(high), method, Box.of(0, high), depth)
        .map(outcomes -> new ExactCls(question, outcomes, depth));
  }

  private Limit limit(double[] points) {
    double[][] byPoint =
        Arrays.stream(points).parallel().mapToObj(this::cls).toArray(double[][]::new);
    double[][] curves = new double[Limit.CURVES][];
    Arrays.setAll(curves, curve -> Arrays.stream(byPoint).mapToDouble(cls -> cls[curve]).toArray());
    Limit.Scan scan = new Limit.Scan(points, curves);
    double[] limits = new double[Limit.CURVES];
    for (int i = 0; i < limits.length; i++) {
      int curve = i;
      int last = scan.lastAbove(curve, question.alpha());
      DoubleUnaryOperator excess = mu -> cls(mu)[curve] - question.alpha();
      limits[curve] =
          Roots.between(excess, points[last], points[last + 1], 1e-7 * points[last + 1]);
    }
    return new Limit(Method.EXACT, 0, 0, limits, new double[Limit.CURVES], scan, List.of());
  }

  double[] cls(double mu) {
    Outcomes.Column column = outcomes.at(mu);
    double[] underSignal = column.probabilities();
    double[] values = new double[underSignal.length];
    IntStream.Builder likely = IntStream.builder();
    for (int i = 0; i < values.length; i++) {
      if (Math.max(underSignal[i], underNull[i]) > negligible) {
        values[i] = outcomes.bestFit(i) >= mu ? 0 : column.value(0, i);
        likely.add(i);
      }
    }
    int[] order =
        likely
            .build()
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -values[i]))
            .mapToInt(i -> i)
            .toArray();
    double observed = TestStatistics.lessTies(question.observed(mu));
    double[] cls = new double[Limit.CURVES];
    cls[0] = Double.NaN;
    double[] ratios = new double[order.length];
    double signal = 0;
    double background = 0;
    for (int i = 0, summed = 0; i < order.length; i++) {
      double least = TestStatistics.lessTies(values[order[i]]);
      for (; summed < order.length && values[order[summed]] >= least; summed++) {
        signal += underSignal[order[summed]];
        background += underNull[order[summed]];
      }
      ratios[i] = background > 0 ? Math.min(1, signal / background) : 1;
      // Data below every outcome, as fractional ones can be, take the ratio of the lowest outcome.
      if (background > 0 && (values[order[i]] >= observed || Double.isNaN(cls[0]))) {
        cls[0] = ratios[i];
      }
    }
    double[] weights = Arrays.stream(order).mapToDouble(i -> underNull[i]).toArray();
    for (int curve = 1; curve < cls.length; curve++) {
      cls[curve] = WeightedQuantile.of(ratios, weights, weights.length, question.quantile(curve));
    }
    return cls;
  }
}
