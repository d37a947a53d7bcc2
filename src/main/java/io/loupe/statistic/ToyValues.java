package io.loupe.statistic;

import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.numeric.Box;

/** Finds T of single toys, by the quick integrals that suit the point where they were drawn. */
public final class ToyValues {
  private final int count;
  private final Box padded;
  private final ToyIntegrals integrals;

  public ToyValues(TestStatistics statistics, double[] drawnAt) {
    count = statistics.count();
    padded = statistics.padded();
    integrals = statistics.numerics().toyIntegrals(drawnAt);
  }

  /** Returns each statistic at a point of the range. */
  public double[] of(Likelihood toy, double[] point) {
    double there = toy.logAt(point);
    Maximum best = toy.maximum(padded);
    double[] values = new double[count];
    values[0] = Math.max(0, 2 * (best.logLikelihood() - there));
    for (int k = 1; k < count; k++) {
      values[k] = 2 * (integrals.logIntegral(k - 1, toy, best) - there);
    }
    return values;
  }
}
