package io.loupe.calibration.worst;

import io.loupe.model.Hypothesis;
import io.loupe.statistic.TestStatistics;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * Keeps the part of T that does not depend on μ, since the same outcomes are listed at many. It is
 * always fitted from one start, so that it does not matter which μ asks first.
 */
public final class Denominators implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_KEPT = 500_000;

  private final TestStatistics statistics;
  private final transient Map<DoubleBuffer, double[]> kept = new ConcurrentHashMap<>();

  Denominators(TestStatistics statistics) {
    this.statistics = statistics;
  }

  /** Returns what gives T of an outcome at the grid's μ, for one thread. */
  UnaryOperator<double[]> values(NuisanceGrid grid) {
    Hypothesis start = statistics.model().at(statistics.range().at(new double[] {0.1}));
    Hypothesis centre = grid.hypotheses.get(grid.centre);
    return data -> {
      double[] known = kept.get(DoubleBuffer.wrap(data));
      if (known == null) {
        known = statistics.evaluate(start.likelihood(data)).denominators();
        if (kept.size() < MOST_KEPT) {
          kept.put(DoubleBuffer.wrap(data), known);
        }
      }
      double log = centre.likelihood(data).logAt(grid.point);
      double[] values = Arrays.stream(known).map(denominator -> 2 * (denominator - log)).toArray();
      values[0] = Math.max(0, values[0]);
      return values;
    };
  }

  private Object readResolve() {
    return new Denominators(statistics);
  }
}
