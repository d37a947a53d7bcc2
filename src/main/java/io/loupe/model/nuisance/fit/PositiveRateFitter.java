package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.fit.Fitter.Start;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.numeric.Box;
import io.loupe.numeric.StableLogs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits in which no nuisance parameter makes a rate negative.
 *
 * <p>Events keep their own bin's rate positive. An empty bin costs |rate|, which a free factor can
 * find worth paying to cancel a signal elsewhere. Such a fit is done again with a vanishing
 * fraction of an event in each empty bin: the logarithmic barrier of Nocedal and Wright, Numerical
 * Optimization, 2nd ed., §19.6. A rate that the parameters of interest alone make negative, as
 * padding can, still stands for its absolute value.
 */
final class PositiveRateFitter {
  /** Each barrier leaves the cost too high by itself, for each rate that it holds. */
  private static final double[] BARRIERS = {1e-2, 1e-4, 1e-6, 1e-8};

  /** A fit that ends in the kink of |rate| may lie this far on its wrong side. */
  private static final double ROUNDING = 1e-8;

  /** The shares of the way back to ordinary values at which to look for a start. */
  private static final double[] RETREATS = {0.1, 0.3, 0.6, 0.9, 0.99, 1};

  private final LikelihoodTables tables;
  private final Fitter fitter;
  private final Rates rates;
  private double[] data = {};
  private boolean begun;

  PositiveRateFitter(LikelihoodTables tables, Fitter fitter) {
    this.tables = tables;
    this.fitter = fitter;
    rates = new Rates(tables);
  }

  void setData(double[] data) {
    this.data = data;
    fitter.objective.setData(data);
  }

  /** Whether the data were possible at the last start. */
  boolean begun() {
    return begun;
  }

  /** Returns the minimum that a start leads to, or null, as {@link Fitter#fit} does. */
  @Nullable Fit fit(double[] start, Start kind, @Nullable Box box, double tolerance, double bar) {
    Fit fit = fitter.fit(start, kind, box, tolerance, bar);
    begun = fitter.begun();
    double floor = -Math.max(tolerance, ROUNDING);
    if (fit == null || !anyEmptyBelow(floor)) {
      return fit;
    }
    double[] ordinary = tables.moved(tables.ordinary(), fit.values);
    rates.evaluate(ordinary);
    int[] guarded =
        IntStream.range(0, tables.bins).filter(b -> isOpen(b) && rates.total[b] > 0).toArray();
    if (Arrays.stream(guarded).allMatch(bin -> fitter.objective.rates.total[bin] >= floor)) {
      return fit;
    }
    try {
      return behindBarrier(guarded, fit.values, ordinary, kind, box, tolerance);
    } finally {
      fitter.objective.setData(data);
    }
  }

  /** Whether neither events nor a floor keep a bin's rate from going negative. */
  private boolean isOpen(int bin) {
    return data[bin] == 0 && !tables.floored[bin];
  }

  private boolean anyEmptyBelow(double floor) {
    for (int bin = 0; bin < tables.bins; bin++) {
      if (isOpen(bin) && fitter.objective.rates.total[bin] < floor) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Fit behindBarrier(
      int[] guarded,
      double[] ended,
      double[] ordinary,
      Start kind,
      @Nullable Box box,
      double tolerance) {
    double[] padded = data.clone();
    fitter.objective.setData(padded);
    Start cold = kind == Start.MIRRORED ? kind : Start.COLD;
    double[] start = retreat(guarded, ended, ordinary, cold);
    Fit fit = null;
    for (double barrier : BARRIERS) {
      Arrays.stream(guarded).forEach(bin -> padded[bin] = barrier);
      fit = fitter.fit(start, cold, box, Math.min(tolerance, barrier), Double.POSITIVE_INFINITY);
      if (fit == null) {
        return null;
      }
      start = fit.values;
      if (barrier * guarded.length < 0.1 * tolerance) {
        break;
      }
    }
    double excess = 0;
    for (int bin : guarded) {
      double rate = fitter.objective.rates.total[bin];
      excess -= StableLogs.logPoissonRatio(padded[bin], rate) + rate;
    }
    return fit == null ? null : fit.withCost(fit.cost - excess);
  }

  /** Returns the first point on the way to ordinary values at which the rates are positive. */
  private double[] retreat(int[] guarded, double[] ended, double[] ordinary, Start kind) {
    double[] start = new double[ended.length];
    for (double share : RETREATS) {
      Arrays.setAll(start, i -> ended[i] + share * (ordinary[i] - ended[i]));
      rates.evaluate(start);
      boolean possible =
          kind == Start.MIRRORED
              || IntStream.range(0, tables.bins).allMatch(b -> data[b] == 0 || rates.total[b] > 0);
      if (possible && Arrays.stream(guarded).allMatch(bin -> rates.total[bin] > 0)) {
        break;
      }
    }
    return start;
  }
}
