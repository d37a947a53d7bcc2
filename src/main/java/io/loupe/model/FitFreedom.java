package io.loupe.model;

import io.loupe.model.Deviance.Term;
import io.loupe.numeric.Box;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Counts the independent ways in which parameters can move the expected counts. That is fewer than
 * the parameters if one does nothing, or only what others do, or is held by a bound.
 */
public final class FitFreedom {
  /** The relative step of the central differences. */
  private static final double STEP = 1e-5;

  /** A smaller relative change of an expected count is rounding. */
  private static final double ROUNDING = 1e-13;

  /** A direction is new if this share of its length lies outside those before it. */
  private static final double NEW_SHARE = 1e-6;

  private FitFreedom() {}

  /**
   * Returns the rank of the slopes of the bins by the parameters that lie strictly within bounds.
   *
   * @param expected gives, for values of the parameters, an array that begins with those bins
   */
  public static int rank(
      UnaryOperator<double[]> expected, double[] values, Box bounds, List<Term> bins) {
    // A parameter of one bin takes that bin out, which spares the algebra thousands of them.
    BitSet taken = new BitSet();
    List<double[]> columns = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (values[i] > bounds.low(i) && values[i] < bounds.high(i)) {
        double step = STEP * Math.max(Math.abs(values[i]), Math.min(1, bounds.width(i)));
        double[] column =
            change(
                expected.apply(Points.with(values, i, values[i] - step)),
                expected.apply(Points.with(values, i, values[i] + step)),
                bins);
        int[] moved = IntStream.range(0, column.length).filter(bin -> column[bin] != 0).toArray();
        if (moved.length == 1) {
          taken.set(moved[0]);
        } else {
          columns.add(column);
        }
      }
    }
    columns.forEach(column -> taken.stream().forEach(bin -> column[bin] = 0));
    return taken.cardinality() + rank(columns);
  }

  /** Returns how far each bin moves, in its own standard deviations. */
  private static double[] change(double[] from, double[] to, List<Term> bins) {
    double[] change = new double[bins.size()];
    for (int bin = 0; bin < change.length; bin++) {
      Term term = bins.get(bin);
      double moved = to[bin] - from[bin];
      if (term.varies() && Math.abs(moved) > ROUNDING * Math.abs(to[bin])) {
        change[bin] = term.poisson() ? moved / Math.sqrt(Math.max(to[bin], from[bin])) : moved;
      }
    }
    return change;
  }

  /** Gram–Schmidt, in place. */
  private static int rank(List<double[]> columns) {
    List<double[]> basis = new ArrayList<>();
    for (double[] column : columns) {
      double length = Math.sqrt(dot(column, column));
      for (double[] unit : basis) {
        double along = dot(column, unit);
        Arrays.setAll(column, bin -> column[bin] - along * unit[bin]);
      }
      double left = Math.sqrt(dot(column, column));
      if (left > NEW_SHARE * length) {
        basis.add(Arrays.stream(column).map(entry -> entry / left).toArray());
      }
    }
    return basis.size();
  }

  private static double dot(double[] one, double[] other) {
    return Points.dot(one, 0, other, 0, one.length);
  }
}
