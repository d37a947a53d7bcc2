package io.loupe.model.nuisance.best;

import io.loupe.model.best.FitSummary;
import io.loupe.model.best.FitSummary.Bin;
import io.loupe.model.best.FitSummary.Correlations;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The errors, pulls and correlations of a best fit, as {@link FitSummary} defines them. */
final class FitSummariser {
  /** A parameter this near to a bound, in its scale, is on it as far as a fit can tell. */
  private static final double ON_BOUND = 1e-4;

  /** The most nuisance parameters in the correlation matrix. */
  private static final int MOST_CORRELATED = 50;

  /** The covariance with every parameter that is on a bound held there. */
  final Covariance held;

  /** The same with the parameters of interest let go. */
  private final Covariance released;

  private final LikelihoodTables tables;
  private final double[] data;
  private final double[] values;
  private final CostCurvature curvature;

  /** Takes the values of all parameters at the best fit within a range. */
  FitSummariser(LikelihoodTables model, double[] data, Box range, double[] values) {
    tables =
        model.with(
            i -> i < model.interest ? within(range, model.variables[i], i) : model.variables[i]);
    this.data = data;
    this.values = values;
    curvature = new CostCurvature(tables, data, values);
    held = new Covariance(tables, curvature, this::isInside);
    released =
        IntStream.range(0, tables.interest).allMatch(this::isInside)
            ? held
            : new Covariance(tables, curvature, i -> i < tables.interest || isInside(i));
  }

  private static Variable within(Box range, Variable variable, int axis) {
    return new Variable(
        variable.name(),
        variable.nominal(),
        range.low(axis),
        range.high(axis),
        variable.constraint());
  }

  private boolean isInside(int i) {
    Variable variable = tables.variables[i];
    return Math.min(values[i] - variable.low(), variable.high() - values[i])
        > ON_BOUND * curvature.scale(i);
  }

  /** Takes the order in which to list the parameters. */
  FitSummary summary(int[] slots) {
    double[] datum = new double[values.length];
    for (int a = 0; a < tables.measured.length; a++) {
      datum[tables.measured[a]] = data[tables.bins + a];
    }
    List<Estimate> all = Arrays.stream(slots).mapToObj(i -> estimate(i, datum[i])).toList();
    return new FitSummary(
        all.subList(0, tables.interest),
        all.subList(tables.interest, all.size()),
        correlations(slots),
        bins(),
        held.definite && released.definite);
  }

  private Estimate estimate(int i, double datum) {
    Variable variable = tables.variables[i];
    Constraint constraint = variable.constraint();
    double width = constraint.measured() ? constraint.width(datum) : 0;
    double pull = width > 0 ? (values[i] - constraint.estimate(datum)) / width : 0;
    return new Estimate(
        variable.name(),
        values[i],
        (i < tables.interest ? released : held).error(i),
        pull,
        width,
        variable.low(),
        variable.high(),
        !variable.fixed() && !isInside(i));
  }

  /**
   * Half the places go to the parameters that are most correlated with one of interest, and the
   * rest to those whose errors the others inflate most.
   */
  private Correlations correlations(int[] slots) {
    int[] measured =
        Arrays.stream(slots)
            .filter(i -> released.error(i) > 0 && Double.isFinite(released.error(i)))
            .toArray();
    int[] interest = Arrays.stream(measured).filter(i -> i < tables.interest).toArray();
    double[] strongest = new double[values.length];
    for (int axis : interest) {
      double[] column = released.column(axis);
      for (int i : measured) {
        strongest[i] =
            Math.max(
                strongest[i], Math.abs(column[i]) / (released.error(axis) * released.error(i)));
      }
    }
    int[] chosen =
        Stream.of(
                Arrays.stream(interest),
                descending(measured, i -> strongest[i])
                    .limit(interest.length + MOST_CORRELATED / 2),
                descending(measured, released::inflation))
            .flatMapToInt(Function.identity())
            .distinct()
            .limit(interest.length + MOST_CORRELATED)
            .toArray();
    return Correlations.of(
        Arrays.stream(chosen).mapToObj(i -> tables.variables[i].name()).toList(),
        Arrays.stream(chosen)
            .mapToObj(released::column)
            .map(column -> Arrays.stream(chosen).mapToDouble(i -> column[i]).toArray())
            .toArray(double[][]::new));
  }

  private static IntStream descending(int[] slots, IntToDoubleFunction size) {
    return Arrays.stream(slots)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -size.applyAsDouble(i)))
        .mapToInt(i -> i);
  }

  private List<Bin> bins() {
    Rates rates = new Rates(tables);
    rates.evaluate(tables.moved(values, new double[tables.interest]));
    double[] total = tables.expected(values);
    return IntStream.range(0, tables.bins)
        .mapToObj(b -> new Bin(tables.labels[b], data[b], total[b], rates.total[b]))
        .toList();
  }
}
