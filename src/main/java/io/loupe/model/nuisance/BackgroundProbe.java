package io.loupe.model.nuisance;

import io.loupe.model.BackgroundOnly;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Describes a background by moving each nuisance parameter down and up, with no signal. */
final class BackgroundProbe {
  private final LikelihoodTables tables;
  private final Rates rates;
  private final double[] nominal;
  private final double[] background;

  private BackgroundProbe(LikelihoodTables tables) {
    this.tables = tables;
    rates = new Rates(tables);
    nominal = tables.moved(tables.nominal(), new double[tables.interest]);
    rates.evaluate(nominal);
    background = Arrays.copyOf(rates.total, tables.bins);
  }

  static BackgroundOnly describe(LikelihoodTables tables) {
    BackgroundProbe probe = new BackgroundProbe(tables);
    IntStream unmeasured =
        Arrays.stream(tables.declared)
            .filter(i -> i >= tables.interest && !tables.variables[i].constraint().measured());
    return new BackgroundOnly(
        List.of(tables.labels),
        probe.background,
        IntStream.concat(Arrays.stream(tables.measured), unmeasured)
            .mapToObj(probe::nuisance)
            .toList());
  }

  private BackgroundOnly.Nuisance nuisance(int i) {
    Variable variable = tables.variables[i];
    Constraint constraint = variable.constraint();
    double step = constraint.width(constraint.observed());
    return new BackgroundOnly.Nuisance(
        variable.name(),
        variable.toString(),
        constraint.measured(),
        constraint.kind() == Constraint.Kind.NORMAL ? step : Double.NaN,
        shift(i, -step) + Math.E * shift(i, step));
  }

  /** The bins' weights are irrational, so that no shifts cancel. */
  private double shift(int i, double step) {
    rates.evaluate(Points.with(nominal, i, tables.variables[i].clamp(nominal[i] + step)));
    double sum = 0;
    for (int bin = 0; bin < background.length; bin++) {
      double change = rates.total[bin] - background[bin];
      sum += change == 0 ? 0 : (2 + Math.sin(bin)) * change / (1 + Math.abs(background[bin]));
    }
    return sum;
  }
}
