package io.loupe.model.nuisance.best;

import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Hessian of the cost, −ln L, at some values, and Fisher's information there, as products with
 * a vector. Vectors are in each parameter's {@link #scale}, in which the information has 1 on its
 * diagonal.
 *
 * <p>The Hessian is D + Jᵀ·diag(n/ν²)·J + Σ slope·∂²ν, for counts n, rates ν, J = ∂ν/∂x and the
 * curvature D of the constraints. Only the last part needs differences, so large counts cost no
 * digits.
 */
final class CostCurvature {
  /** The step of the differences, in a parameter's scale. */
  private static final double STEP = 1e-4;

  /** Differences to the two sides that disagree by more than this have a kink between them. */
  private static final double KINK = 0.01;

  /** A bin that expects less has no information that a parabola could describe. */
  private static final double LEAST_RATE = 1e-8;

  /** A smaller count is taken for 0, since the square of its fitted rate could underflow. */
  private static final double LEAST_COUNT = 1e-50;

  private final double[] values;
  private final Rates rates;
  private final Rates nearby;
  private final double[] scales;

  /** The slope of each bin's term of the cost, by its rate. */
  private final double[] binSlope;

  /** Jᵀ·{@link #binSlope}. */
  private final double[] force;

  private final double[] observedWeight;
  private final double[] expectedWeight;
  private final double[] observedOwn;
  private final double[] expectedOwn;

  CostCurvature(LikelihoodTables tables, double[] data, double[] values) {
    this.values = values;
    rates = new Rates(tables);
    rates.evaluate(values);
    binSlope = new double[tables.bins];
    nearby = new Rates(tables);

    observedWeight = new double[tables.bins];
    expectedWeight = new double[tables.bins];
    for (int bin = 0; bin < tables.bins; bin++) {
      double mean = tables.mean(bin, rates.total[bin]);
      boolean filled = data[bin] > LEAST_COUNT;
      binSlope[bin] = meanSlope(rates.total[bin], mean) * (filled ? 1 - data[bin] / mean : 1);
      observedWeight[bin] = filled ? data[bin] / (mean * mean) : 0;
      expectedWeight[bin] = mean > LEAST_RATE ? 1 / mean : observedWeight[bin];
    }
    rates.differentiate(binSlope);
    force = new double[values.length];
    rates.addTransposed(binSlope, force);

    observedOwn = new double[values.length];
    expectedOwn = new double[values.length];
    for (int a = 0; a < tables.measured.length; a++) {
      addConstraint(tables.measured[a], tables.constraint(a), data[tables.bins + a]);
    }
    scales = IntStream.range(0, values.length).mapToDouble(i -> findScale(tables, i)).toArray();
  }

  /** A negative rate stands for its absolute value, or else rests on a floor. */
  private static double meanSlope(double rate, double mean) {
    return rate >= 0 ? 1 : mean == -rate ? -1 : 0;
  }

  private void addConstraint(int i, Constraint constraint, double datum) {
    if (constraint.kind() == Constraint.Kind.POISSON) {
      observedOwn[i] = datum > LEAST_COUNT ? datum / (values[i] * values[i]) : 0;
      expectedOwn[i] = Math.pow(constraint.width(datum), -2);
    } else {
      observedOwn[i] = Math.pow(constraint.scaleAt(datum, values[i]), -2);
      expectedOwn[i] = observedOwn[i];
    }
  }

  private double findScale(LikelihoodTables tables, int i) {
    double information = expectedOwn[i];
    if (i >= tables.shared) {
      information += expectedWeight[tables.localBin[i]] * Math.pow(rates.localSlope[i], 2);
    }
    for (int bin = 0; i < tables.shared && bin < tables.bins; bin++) {
      information += expectedWeight[bin] * rates.slope(bin, i) * rates.slope(bin, i);
    }
    return information > 0 ? 1 / Math.sqrt(information) : 1;
  }

  /** Returns the σ that a parameter would have if all others were known, or 1 if it has none. */
  double scale(int i) {
    return scales[i];
  }

  /** Returns a vector in the parameters' own units. */
  double[] unscaled(double[] vector) {
    return IntStream.range(0, vector.length).mapToDouble(i -> scales[i] * vector[i]).toArray();
  }

  double[] informationTimes(double[] vector) {
    return quadratic(unscaled(vector), expectedWeight, expectedOwn);
  }

  /** Takes the smoother side of a kink, since a fit often ends on a floor of some yield. */
  double[] hessianTimes(double[] vector) {
    double[] step = unscaled(vector);
    double[] product = quadratic(step, observedWeight, observedOwn);
    double[] above = bending(step, STEP);
    double[] below = bending(step, -STEP);
    for (int i = 0; i < product.length; i++) {
      boolean smooth = Math.abs(above[i] - below[i]) < KINK;
      double smaller =
          Double.isNaN(below[i]) || Math.abs(above[i]) < Math.abs(below[i]) ? above[i] : below[i];
      product[i] += smooth ? (above[i] + below[i]) / 2 : smaller;
    }
    return product;
  }

  private double[] quadratic(double[] step, double[] binWeight, double[] ownWeight) {
    double[] change = new double[binWeight.length];
    rates.multiply(step, change);
    Arrays.setAll(change, bin -> binWeight[bin] * change[bin]);
    double[] product = new double[step.length];
    Arrays.setAll(product, i -> ownWeight[i] * step[i]);
    rates.addTransposed(change, product);
    return unscaled(product);
  }

  private double[] bending(double[] step, double length) {
    nearby.evaluate(Points.plus(values, length, step));
    nearby.differentiate(binSlope);
    double[] moved = new double[step.length];
    nearby.addTransposed(binSlope, moved);
    Arrays.setAll(moved, i -> scales[i] * (moved[i] - force[i]) / length);
    return moved;
  }
}
