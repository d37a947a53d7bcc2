package io.loupe.calibration.worst;

import io.loupe.calibration.worst.Ensemble.Outcome;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Sorted;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.List;

/**
 * The profiled p-value p̂ of every outcome for one statistic, and its distribution at each node.
 */
final class Ranking {
  /**
   * Outcomes that share their counts can have nearly one p̂, and must not be told apart by the
   * error of interpolation. So those within this share of it tie.
   */
  private static final double TIE_SHARE = 0.003;

  /**
   * Nor by noise: with toys a part of an error ties too, and several where p̂ heaps up like that.
   */
  private static final double LEAST_TIE_ERRORS = 0.3;

  private static final double MOST_TIE_ERRORS = 3;

  private static final double LEAST_PROBED = 0.05;

  private final Ensemble ensemble;

  /** By falling T. */
  private final List<Outcome> outcomes;

  private final double[] values;

  /** For each outcome, P(T ≥ its own) at the place of the data. */
  private final double[] ofData;

  /** The p̂ of all outcomes, in ascending order. */
  private final double[] ranks;

  /**
   * For each of those, P(p̂ ≤ it): the greatest over the searched nodes, and that at the centre.
   */
  private final double[] worst;

  private final double[] central;

  /** For each of those, the outcome, and the node at which the greatest is found. */
  private final int[] order;

  private final int[] worstNodes;

  /** Takes the nodes to search, and where the data's own fit of ν lies. */
  Ranking(Ensemble ensemble, int statistic, int[] searched, NuisanceGrid.Place place) {
    this.ensemble = ensemble;
    double[] falling =
        ensemble.outcomes.stream().mapToDouble(outcome -> -outcome.values()[statistic]).toArray();
    outcomes = Arrays.stream(order(falling)).mapToObj(ensemble.outcomes::get).toList();
    values = outcomes.stream().mapToDouble(outcome -> outcome.values()[statistic]).toArray();
    ofData = new double[values.length];
    double[] own = new double[values.length];
    double[] scales = Arrays.stream(ensemble.totals).map(sum -> sum > 0 ? 1 / sum : 0).toArray();
    double[] tails = new double[scales.length];
    int added = 0;
    for (int i = 0; i < values.length; i++) {
      for (;
          added < values.length && values[added] >= TestStatistics.lessTies(values[i]);
          added++) {
        float[] weights = outcomes.get(added).weights();
        for (int node = 0; node < tails.length; node++) {
          tails[node] += weights[node] * scales[node];
        }
      }
      own[i] = outcomes.get(i).place().of(tails);
      ofData[i] = Math.max(i > 0 ? ofData[i - 1] : 0, place.of(tails));
    }
    order = order(own);
    ranks = Arrays.stream(order).mapToDouble(i -> own[i]).toArray();
    worst = new double[order.length];
    central = new double[order.length];
    worstNodes = new int[order.length];
    Arrays.fill(tails, 0);
    for (int r = 0; r < order.length; r++) {
      float[] weights = outcomes.get(order[r]).weights();
      for (int node : searched) {
        tails[node] += weights[node] * scales[node];
        double chance = tails[node] - ensemble.milder[node] * scales[node];
        if (chance > worst[r]) {
          worst[r] = chance;
          worstNodes[r] = node;
        }
      }
      central[r] = tails[ensemble.grid.centre];
    }
  }

  /**
   * Returns the indices by ascending value. Each takes the place of its value's last bits, which
   * are far below a tie, since sorting plain longs is several times as fast.
   */
  private static int[] order(double[] values) {
    long mask = 2 * (long) Integer.highestOneBit(values.length) - 1;
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~mask) | i;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key & mask)).toArray();
  }

  /** Returns p̂ of the data, if their T is this. */
  double profiled(double value) {
    int beyond = 0;
    while (beyond < values.length && values[beyond] >= TestStatistics.lessTies(value)) {
      beyond++;
    }
    return beyond > 0 ? ofData[beyond - 1] : 0;
  }

  /**
   * Returns the greatest chance, at any searched node, of a p̂ this small. Beyond all outcomes it
   * is that of the furthest.
   */
  double adjusted(double profiled) {
    return Math.min(1, worst[lastTying(profiled)]);
  }

  /** Returns the Monte Carlo error of that, as a share of it. */
  double adjustedError(double profiled) {
    if (!ensemble.drawn || profiled == 0) {
      return ensemble.drawn ? 1 : 0;
    }
    int last = lastTying(profiled);
    int node = worstNodes[last];
    double squares = 0;
    for (int r = 0; r < order.length; r++) {
      squares +=
          Math.pow(outcomes.get(order[r]).weights()[node] * ((r <= last ? 1 : 0) - worst[last]), 2);
    }
    return Math.max(
        Math.sqrt(squares) / ensemble.totals[node] / worst[last], error(profiled) / profiled);
  }

  private int lastTying(double profiled) {
    return Math.max(
        Sorted.countAtMost(worst, 0), Sorted.countAtMost(ranks, profiled + tie(profiled)) - 1);
  }

  private double tie(double profiled) {
    double error = error(profiled);
    double window = MOST_TIE_ERRORS * error;
    // The density of p̂ is 1 where it is uniform.
    double density =
        error > 0 ? (rejected(profiled + window) - rejected(profiled - window)) / (2 * window) : 0;
    return TIE_SHARE * profiled
        + error * Math.max(LEAST_TIE_ERRORS, Math.min(MOST_TIE_ERRORS, 2 * (density - 1)));
  }

  /** Returns the Monte Carlo error of a tail of this size at the centre. */
  double error(double tail) {
    if (!ensemble.drawn) {
      return 0;
    }
    int centre = ensemble.grid.centre;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      double term = outcomes.get(i).weights()[centre] * ((ofData[i] <= tail ? 1 : 0) - tail);
      squares += term * term;
    }
    return Math.sqrt(squares) / ensemble.totals[centre];
  }

  /** Returns that error for toys of the usual weight, which holds even if none reached the tail. */
  double usualError(double tail) {
    double squares =
        outcomes.stream()
            .mapToDouble(outcome -> Math.pow(outcome.weights()[ensemble.grid.centre], 2))
            .sum();
    return ensemble.drawn
        ? Math.sqrt(tail * (1 - tail) * squares) / ensemble.totals[ensemble.grid.centre]
        : 0;
  }

  /**
   * By how much z = Φ⁻¹(p̂) of a full fit falls short of that on the grid. A gain is not taken.
   *
   * @param error of the shift
   */
  record Bias(double shift, double error) {
    double lowered(double tail) {
      return shift > 0 && tail > 0 && tail < 1 ? Normal.cdf(Normal.quantile(tail) - shift) : tail;
    }

    double raised(double tail) {
      return shift > 0 && tail > 0 && tail < 1 ? Normal.cdf(Normal.quantile(tail) + shift) : tail;
    }
  }

  /** Measures the bias at a tail, or as far out as there are probes to tell. */
  Bias bias(double tail) {
    double at = Math.max(LEAST_PROBED, Math.min(0.5, tail));
    double pairs = (double) outcomes.stream().filter(outcome -> outcome.probe() > 0).count();
    if (pairs == 0) {
      return new Bias(0, 0);
    }
    int excess =
        Arrays.stream(order, 0, Sorted.countAtMost(ranks, at))
            .map(i -> outcomes.get(i).probe())
            .sum();
    double density = Normal.density(Normal.quantile(at));
    return new Bias(-excess / pairs / density, Math.sqrt(2 * at * (1 - at) / pairs) / density);
  }

  /** Returns the least p̂ that a test of this size accepts. */
  double threshold(double size) {
    double first = ranks[Math.min(ranks.length - 1, Sorted.countAtMost(worst, size))];
    return first - tie(first);
  }

  /** Returns the greatest T that gives the data a p̂ of at least this. */
  double critical(double profiled) {
    return values[Math.min(values.length - 1, Sorted.countAtMost(ofData, Math.nextDown(profiled)))];
  }

  /** Returns how often p̂ falls short of a threshold at the centre. */
  double rejected(double threshold) {
    int count = Sorted.countAtMost(ranks, Math.nextDown(threshold));
    return count > 0 ? central[count - 1] : 0;
  }

  /**
   * Returns a threshold that rejects as often at the centre, but keeps clear of the p̂ that are
   * likely there. It suits a p̂ from other toys, which has errors of its own.
   */
  double clear(double threshold) {
    double rejected = rejected(threshold);
    double slack = 0.01 * rejected;
    return (quantile(rejected - slack) + quantile(rejected + slack)) / 2;
  }

  private double quantile(double share) {
    return ranks[Math.min(ranks.length - 1, Sorted.countAtMost(central, share))];
  }
}
