package io.loupe.model.nuisance;

import io.loupe.model.nuisance.fit.ToyFitter;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Draws;
import io.loupe.numeric.StableLogs;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.jspecify.annotations.Nullable;

/**
 * Counts drawn at nuisance values that are themselves drawn from their constraints (Cousins and
 * Highland, Nucl. Instrum. Meth. A 320 (1992) 331). After the data, a toy carries those values, so
 * that its density at another point can be conditioned on them. Where rates are linear in the
 * parameters of interest it also carries each bin's background and signals, which makes that
 * density cheap.
 */
final class PriorToys extends NuisanceToys {
  /** After so many draws outside the bounds the last is clamped, lest narrow bounds stall a toy. */
  private static final int MOST_DRAWS = 100;

  private final double[] centres;
  private final int valuesFrom;
  private final int yieldsFrom;
  private @Nullable Rates rates;

  /** Draws each constrained parameter about its entry of {@code centres}. */
  PriorToys(LikelihoodTables tables, double[] truth, double[] centres) {
    // The data are discrete, so toys must tie.
    super(tables, truth, ToyFitter.TIGHT, /* auxiliaryDrawn= */ false);
    this.centres = centres;
    valuesFrom = tables.dataLength();
    yieldsFrom = valuesFrom + truth.length;
  }

  @Override
  public double[] draw(UniformRandomProvider random) {
    int interest = tables.interest;
    double[] toy = new double[yieldsFrom + (tables.affine ? tables.bins * (1 + interest) : 0)];
    for (int a = 0; a < tables.measured.length; a++) {
      toy[tables.bins + a] = tables.constraint(a).observed();
    }
    double[] values = new double[truth.length];
    for (int i = interest; i < values.length; i++) {
      values[i] = drawValue(i, random);
    }
    System.arraycopy(values, 0, toy, valuesFrom, values.length);
    if (tables.affine) {
      storeYields(values, toy);
    }
    double[] expected = ratesOf(toy);
    for (int bin = 0; bin < tables.bins; bin++) {
      toy[bin] = Draws.poisson(random, tables.mean(bin, expected[bin]));
    }
    return toy;
  }

  @Override
  public double logDensity(double[] toy) {
    double[] expected = ratesOf(toy);
    double sum = 0;
    for (int bin = 0; bin < tables.bins; bin++) {
      sum += StableLogs.logPoissonRatio(toy[bin], tables.mean(bin, expected[bin]));
    }
    return sum;
  }

  /** Draws from the constraint, cut to the parameter's bounds. */
  private double drawValue(int i, UniformRandomProvider random) {
    Variable variable = tables.variables[i];
    Constraint constraint = variable.constraint();
    if (variable.fixed() || constraint.kind() == Constraint.Kind.NONE) {
      return truth[i];
    }
    if (constraint.kind() == Constraint.Kind.FLAT) {
      return variable.low() + (variable.high() - variable.low()) * random.nextDouble();
    }
    double value = centres[i];
    for (int draws = 0; draws < MOST_DRAWS; draws++) {
      double scale = constraint.scale();
      value =
          constraint.kind() == Constraint.Kind.NORMAL
              ? centres[i] + constraint.drawOffset(random)
              : AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 + scale * centres[i], 1 / scale)
                  .sample();
      if (value == variable.clamp(value)) {
        break;
      }
    }
    return variable.clamp(value);
  }

  private void storeYields(double[] valuesAtZero, double[] toy) {
    Rates work = work();
    work.evaluate(valuesAtZero);
    work.differentiate(work.total);
    for (int bin = 0, at = yieldsFrom; bin < tables.bins; bin++) {
      toy[at++] = work.total[bin];
      for (int axis = 0; axis < tables.interest; axis++) {
        toy[at++] = work.slope(bin, axis);
      }
    }
  }

  private double[] ratesOf(double[] toy) {
    if (toy.length == valuesFrom) {
      // Asimov data carry no drawn values: they belong to the central ones.
      return Arrays.copyOf(mean, tables.bins);
    }
    if (!tables.affine) {
      work().evaluate(tables.moved(Arrays.copyOfRange(toy, valuesFrom, yieldsFrom), truth));
      return work().total;
    }
    double[] expected = new double[tables.bins];
    for (int bin = 0, at = yieldsFrom; bin < expected.length; bin++) {
      expected[bin] = toy[at++];
      for (int axis = 0; axis < tables.interest; axis++) {
        expected[bin] += truth[axis] * toy[at++];
      }
    }
    return expected;
  }

  private Rates work() {
    if (rates == null) {
      rates = new Rates(tables);
    }
    return rates;
  }
}
