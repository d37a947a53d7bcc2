package io.loupe.study.capped;

import io.loupe.numeric.WeightedQuantile;
import io.loupe.numeric.space.Points;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The whole Neyman construction on a pool: from a focus to the mean length at each node. */
final class PoolLengths {
  /** Outcomes less probable than this at a node, against their usual share, leave its C alone. */
  private static final double NEGLIGIBLE = 1e-5;

  private final OutcomePool pool;
  private final double level;
  private final double[][] likelihoods;
  private final int[][] likely;

  PoolLengths(OutcomePool pool, double level) {
    this.pool = pool;
    this.level = level;
    likelihoods =
        Arrays.stream(pool.ratios())
            .map(row -> Arrays.stream(row).map(t -> Math.exp(-t / 2)).toArray())
            .toArray(double[][]::new);
    double least = NEGLIGIBLE * (1 - level) / pool.size();
    likely =
        Arrays.stream(pool.chances())
            .map(row -> IntStream.range(0, row.length).filter(i -> row[i] > least).toArray())
            .toArray(int[][]::new);
  }

  double[] ofRatio() {
    return lengths(new double[pool.size()]);
  }

  /** Takes the focus's mass at each node. */
  double[] ofFocus(double[] masses) {
    double[] sums = new double[pool.size()];
    for (int node = 0; node < masses.length; node++) {
      double[] row = likelihoods[node];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += masses[node] * row[i];
      }
    }
    Arrays.setAll(sums, i -> 2 * Math.log(Math.max(Double.MIN_NORMAL, sums[i])));
    return lengths(sums);
  }

  /** Takes what each outcome adds to the T of its likelihood ratio. */
  private double[] lengths(double[] shifts) {
    double[] nodes = pool.nodes();
    double[] critical =
        IntStream.range(0, nodes.length)
            .parallel()
            .mapToDouble(node -> critical(node, shifts))
            .toArray();
    double[] lengths = new double[shifts.length];
    for (int cell = 0; cell + 1 < nodes.length; cell++) {
      double width = nodes[cell + 1] - nodes[cell];
      double[] before = pool.ratios()[cell];
      double[] after = pool.ratios()[cell + 1];
      for (int i = 0; i < lengths.length; i++) {
        double left = before[i] + shifts[i] - critical[cell];
        double right = after[i] + shifts[i] - critical[cell + 1];
        if (left <= 0 || right <= 0) {
          lengths[i] += width * accepted(Math.min(left, right), Math.max(left, right));
        }
      }
    }
    return Arrays.stream(pool.chances())
        .mapToDouble(row -> Points.dot(row, 0, lengths, 0, row.length))
        .toArray();
  }

  /** Returns the share of a cell in which T − C is not positive. Along a tie it steps, anywhere. */
  private static double accepted(double least, double most) {
    return most <= 0 ? 1 : least > -1e-5 ? 0.5 : least / (least - most);
  }

  private double critical(int node, double[] shifts) {
    int[] own = likely[node];
    double[] values = new double[own.length];
    double[] weights = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      values[i] = pool.ratios()[node][own[i]] + shifts[own[i]];
      weights[i] = pool.chances()[node][own[i]];
    }
    return Math.min(
        Double.MAX_VALUE / 4,
        TestStatistics.withTies(WeightedQuantile.of(values, weights, own.length, level)));
  }
}
