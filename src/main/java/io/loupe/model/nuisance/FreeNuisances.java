package io.loupe.model.nuisance;

import io.loupe.model.Hypothesis;
import io.loupe.model.NuisanceSpace;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.numeric.Box;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nuisance parameters of a workspace or a card that are not fixed.
 *
 * @param free their places among all parameters
 * @param truth gives the values of all parameters that toys take at a point
 * @param reference as for {@link FrequentistToys}
 */
record FreeNuisances(
    LikelihoodTables tables,
    int[] free,
    UnaryOperator<double[]> truth,
    double @Nullable [] data,
    double[] reference)
    implements NuisanceSpace {
  /** A fit that rests on a rate of 0 can leave it so far below, as a share of the usual rate. */
  private static final double ROUNDING = 1e-5;

  static int[] of(LikelihoodTables tables) {
    return Arrays.stream(tables.declared)
        .filter(i -> i >= tables.interest && !tables.variables[i].fixed())
        .toArray();
  }

  @Override
  public List<String> names() {
    return Arrays.stream(free).mapToObj(i -> tables.variables[i].name()).toList();
  }

  @Override
  public Box bounds() {
    return new Box(each(i -> tables.variables[i].low()), each(i -> tables.variables[i].high()));
  }

  @Override
  public double[] centre(double[] point) {
    double[] all = truth.apply(point);
    return each(i -> all[i]);
  }

  @Override
  public double[] kinks() {
    BitSet interpolated = new BitSet();
    Arrays.stream(tables.interpolated()).forEach(interpolated::set);
    return each(i -> interpolated.get(i) ? 0 : Double.NaN);
  }

  private double[] each(IntToDoubleFunction value) {
    return Arrays.stream(free).mapToDouble(value).toArray();
  }

  /** No nuisance parameter makes a rate negative, though the parameter of interest may. */
  @Override
  public Predicate<double[]> reachable(double[] point, double[] start) {
    Rates rates = new Rates(tables);
    rates.evaluate(all(point, start));
    double[] least = new double[tables.bins];
    Arrays.setAll(
        least,
        bin ->
            tables.floored[bin] || rates.total[bin] < -ROUNDING * reference[bin]
                ? Double.NEGATIVE_INFINITY
                : Math.min(0, rates.total[bin]));
    return values -> {
      rates.evaluate(all(point, values));
      return IntStream.range(0, least.length).allMatch(bin -> rates.total[bin] >= least[bin]);
    };
  }

  @Override
  public Hypothesis toys(double[] point, double[] values) {
    return new FrequentistToys(tables, all(point, values), reference);
  }

  private double[] all(double[] point, double[] values) {
    double[] all = tables.moved(tables.nominal(), point);
    for (int j = 0; j < free.length; j++) {
      all[free[j]] = values[j];
    }
    return all;
  }

  @Override
  public double[] widths() {
    double[] widths = new double[tables.dataLength()];
    for (int a = 0; a < tables.measured.length; a++) {
      if (tables.variables[tables.measured[a]].fixed()) {
        widths[tables.bins + a] = Double.POSITIVE_INFINITY;
      } else if (!tables.isCount(tables.bins + a)) {
        widths[tables.bins + a] = tables.constraint(a).width(0);
      }
    }
    return widths;
  }

  @Override
  public boolean symmetric() {
    return IntStream.range(0, tables.measured.length).noneMatch(a -> tables.constraint(a).split());
  }
}
