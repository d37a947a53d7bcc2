package io.loupe.model.nuisance;

import io.loupe.model.nuisance.fit.ToyFitter;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.Draws;
import io.loupe.numeric.space.Points;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Counts and auxiliary data, drawn at set values of all parameters. Up to a term of the toy alone,
 * its log-density is linear in the toy: n·ln(ν/ν₀) − (ν − ν₀) for each count, with a reference rate
 * ν₀, and the like for each normal measurement.
 */
final class FrequentistToys extends NuisanceToys {
  /** The predicted fall in cost at which a toy's fit ends. What is left is a fraction of it. */
  private static final double TOLERANCE = 2e-3;

  /** With fewer likely outcomes of the auxiliary counts than this, toys often repeat the data. */
  private static final double FEW_OUTCOMES = 100;

  private final double[] coefficients;
  private final double constant;
  private final int[] neverFilled;

  /** The auxiliary data of split normal constraints, whose terms are not linear. */
  private final int[] split;

  /**
   * Draws toys at {@code truth}.
   *
   * @param reference positive rates near those of any point, from which densities are measured so
   *     that huge counts do not cancel
   */
  FrequentistToys(LikelihoodTables tables, double[] truth, double[] reference) {
    super(
        tables, truth, discrete(tables) ? ToyFitter.TIGHT : TOLERANCE, /* auxiliaryDrawn= */ true);
    coefficients = new double[mean.length];
    double sum = 0;
    for (int i = 0; i < mean.length; i++) {
      if (tables.isCount(i)) {
        coefficients[i] = mean[i] > 0 ? Math.log(mean[i] / reference[i]) : 0;
        sum -= mean[i] - reference[i];
      } else if (!tables.constraint(i - tables.bins).split()) {
        Constraint constraint = tables.constraint(i - tables.bins);
        coefficients[i] =
            (mean[i] - constraint.observed()) / (constraint.scale() * constraint.scale());
        sum -= 0.5 * coefficients[i] * (mean[i] + constraint.observed());
      }
    }
    constant = sum;
    split =
        IntStream.range(0, tables.measured.length)
            .filter(a -> tables.constraint(a).split())
            .toArray();
    neverFilled =
        IntStream.range(0, mean.length).filter(i -> tables.isCount(i) && !(mean[i] > 0)).toArray();
  }

  /** Whether a toy can repeat the observed data, and so must search as widely for its minimum. */
  private static boolean discrete(LikelihoodTables tables) {
    double outcomes = 1;
    for (int a = 0; a < tables.measured.length; a++) {
      Constraint constraint = tables.constraint(a);
      if (!tables.variables[tables.measured[a]].fixed()) {
        boolean whole = constraint.observed() == Math.rint(constraint.observed());
        if (constraint.kind() == Constraint.Kind.NORMAL || !whole) {
          return false;
        }
        outcomes *= Math.sqrt(1 + 2 * Math.PI * constraint.observed());
      }
    }
    return outcomes < FEW_OUTCOMES;
  }

  @Override
  public double[] draw(UniformRandomProvider random) {
    double[] toy = new double[mean.length];
    for (int bin = 0; bin < tables.bins; bin++) {
      toy[bin] = Draws.poisson(random, mean[bin]);
    }
    for (int a = 0; a < tables.measured.length; a++) {
      toy[tables.bins + a] = tables.constraint(a).draw(random, truth[tables.measured[a]]);
    }
    return toy;
  }

  @Override
  public double logDensity(double[] toy) {
    for (int i : neverFilled) {
      if (toy[i] > 0) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    double sum = constant + Points.dot(coefficients, 0, toy, 0, coefficients.length);
    for (int a : split) {
      sum -= 0.5 * tables.constraint(a).deviance(toy[tables.bins + a], mean[tables.bins + a]);
    }
    return sum;
  }
}
