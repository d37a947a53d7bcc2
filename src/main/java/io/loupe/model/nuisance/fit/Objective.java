package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.CrossTerms;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.numeric.StableLogs;
import java.util.Arrays;

/**
 * The cost of one data set, −ln(L/L_saturated), and a convex quadratic model of it. With counts n
 * and rates ν(x), it is Σ [ν − n − n ln(ν/n)] (Baker and Cousins, Nucl. Instrum. Meth. 221 (1984)
 * 437), plus such a term for each Poisson constraint and (x − a)²/2σ² for each normal one. The
 * model's Hessian is D + JᵀWJ, where J = ∂ν/∂x, W is {@link #binWeight} and D is {@link
 * #ownWeight}.
 *
 * <p>A Poisson term has slope 1 − n/ν and curvature (n/ν)/ν. The ratio n/ν in the curvature is
 * carried as an estimate of its value at the minimum, as in primal-dual methods (Nocedal and
 * Wright, Numerical Optimization, 2nd ed., ch. 19). At 1 this is Fisher scoring, which is stable
 * far from the minimum; it ends as Newton's method. It also copes with the kink of |ν| in a bin
 * without events.
 */
final class Objective {
  /** Keeps the weight ratio/|ν| of an empty bin finite as its rate goes to 0. */
  private static final double SMALLEST_RATE = 1e-10;

  /** Keeps the weight of an empty bin above 0, since {@link NewtonSystem} divides by it. */
  private static final double SMALLEST_RATIO = 1e-12;

  /** One step leaves at least this share of a ratio, so that the ratio stays positive. */
  private static final double SHRINK = 0.01;

  /** Caps n/ν at a warm start, where a rate guessed near 0 would give its bin a huge weight. */
  private static final double LARGEST_WARM_RATIO = 5;

  /** The share of a constraint's curvature that is kept however the rates bend. */
  private static final double KEPT_CURVATURE = 0.1;

  /** A fit goes on while its step would raise some rate by this share or more. */
  private static final double SETTLED_GROWTH = 0.2;

  final Rates rates;

  /** The slope and the curvature of each bin's term, by its rate. */
  final double[] binSlope;

  final double[] binWeight;

  /** The slope of each parameter's constraint, and its own curvature. */
  final double[] ownSlope;

  final double[] ownWeight;

  /** Whether an evaluation first moves the parameters that have a closed form to their best. */
  boolean profiling;

  private final LikelihoodTables tables;
  private final int bins;
  private final boolean[] poisson;

  /** τ for a Poisson constraint, 1/σ² for a normal one. */
  private final double[] strength;

  /** The same above the measurement, which differs for a split normal. */
  private final double[] strengthAbove;

  private final double[] ratio;
  private final double[] pull;
  private final CrossTerms crossTerms;

  /** What was added to each curvature to keep the model convex. */
  private final double[] stiffening;

  private final boolean[] mayBeNegative;
  private double[] data = {};

  /** The least ratio of a bin without events, whose own term has no curvature to limit a step. */
  private double damping;

  Objective(LikelihoodTables tables) {
    this.tables = tables;
    bins = tables.bins;
    rates = new Rates(tables);
    binSlope = new double[bins];
    binWeight = new double[bins];
    ownSlope = new double[tables.variables.length];
    ownWeight = new double[tables.variables.length];
    poisson = new boolean[tables.measured.length];
    strength = new double[poisson.length];
    strengthAbove = new double[poisson.length];
    for (int a = 0; a < poisson.length; a++) {
      Constraint constraint = tables.constraint(a);
      poisson[a] = constraint.kind() == Constraint.Kind.POISSON;
      strength[a] = poisson[a] ? constraint.scale() : 1 / (constraint.scale() * constraint.scale());
      strengthAbove[a] = 1 / (constraint.scaleAbove() * constraint.scaleAbove());
    }
    ratio = new double[tables.dataLength()];
    pull = new double[bins];
    crossTerms = new CrossTerms(tables, rates);
    stiffening = new double[ownSlope.length];
    mayBeNegative = new boolean[bins];
  }

  void setData(double[] data) {
    this.data = data;
  }

  /**
   * Evaluates the start of a fit. A bin with events whose rate is positive here must stay so.
   *
   * @param mirror whether a negative rate in such a bin stands for its absolute value
   */
  double begin(double[] x, boolean mirror) {
    damping = 0;
    evaluate(x);
    for (int bin = 0; bin < bins; bin++) {
      mayBeNegative[bin] = data[bin] == 0 || (mirror && rates.total[bin] < 0);
    }
    return sum(x);
  }

  /** Returns the value, which is +∞ where the fit may not go. */
  double value(double[] x) {
    evaluate(x);
    return sum(x);
  }

  private void evaluate(double[] x) {
    rates.evaluate(x);
    if (profiling) {
      rates.profile(x, data);
    }
  }

  /** Returns 1/σ² for a normal constraint. */
  private double precision(int a, double value) {
    return value > data[bins + a] ? strengthAbove[a] : strength[a];
  }

  private double sum(double[] x) {
    double sum = 0;
    for (int bin = 0; bin < bins; bin++) {
      double rate = rates.total[bin];
      sum -= StableLogs.logPoissonRatio(data[bin], mayBeNegative[bin] ? side(bin) * rate : rate);
    }
    for (int a = 0; a < poisson.length; a++) {
      double value = x[tables.measured[a]];
      double datum = data[bins + a];
      sum +=
          poisson[a]
              ? -StableLogs.logPoissonRatio(datum, strength[a] * value)
              : 0.5 * precision(a, value) * (value - datum) * (value - datum);
    }
    return Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
  }

  /** Forgets the estimated ratios: the next model uses Fisher's information. */
  void expectNothing() {
    Arrays.fill(ratio, 1);
  }

  /** Takes the values last evaluated to be close to the minimum. */
  void expectMinimum(double[] x) {
    for (int bin = 0; bin < bins; bin++) {
      ratio[bin] =
          data[bin] > 0
              ? Math.min(LARGEST_WARM_RATIO, data[bin] / Math.abs(rates.total[bin]))
              : SHRINK * SHRINK;
    }
    for (int a = 0; a < poisson.length; a++) {
      ratio[bins + a] = poisson[a] ? data[bins + a] / (strength[a] * x[tables.measured[a]]) : 1;
    }
  }

  /** Gives the empty bins more curvature after a step that went too far, and else less. */
  void adapt(boolean overshot) {
    damping = overshot ? Math.min(1, 0.1 + 4 * damping) : 0.3 * damping;
  }

  /** Whether an empty bin gives the model curvature that the cost may not have. */
  boolean stiffened() {
    for (int bin = 0; bin < bins; bin++) {
      if (data[bin] == 0 && ratio[bin] > 2 * SHRINK) {
        return true;
      }
    }
    return false;
  }

  /** Builds the quadratic model at the values last evaluated. */
  void linearise(double[] x) {
    findSlopes(x);
    for (int bin = 0; bin < bins; bin++) {
      double size = Math.abs(rates.total[bin]);
      ratio[bin] = plausible(ratio[bin], data[bin], size);
      pull[bin] = side(bin) - sign(bin) * ratio[bin];
      ratio[bin] = data[bin] == 0 && damping > ratio[bin] ? damping : ratio[bin];
      binWeight[bin] = ratio[bin] / (data[bin] > 0 ? size : Math.max(size, SMALLEST_RATE));
    }
    rates.differentiate(pull);
    Arrays.fill(ownWeight, 0);
    for (int a = 0; a < poisson.length; a++) {
      int i = tables.measured[a];
      ownWeight[i] = poisson[a] ? poissonWeight(a, x[i]) : precision(a, x[i]);
    }
    for (int i = 0; i < ownWeight.length; i++) {
      double actual = ownWeight[i] + rates.bending[i];
      double least = KEPT_CURVATURE * ownWeight[i];
      ownWeight[i] = actual > least ? actual : least;
      stiffening[i] = ownWeight[i] - actual;
    }
  }

  /** Multiplies a vector by the part of the Hessian that the quadratic model leaves out. */
  void multiplyRemainder(double[] vector, double[] product) {
    crossTerms.multiply(pull, vector, product);
    for (int i = 0; i < product.length; i++) {
      product[i] -= stiffening[i] * vector[i];
    }
  }

  /** Fills in the slopes alone, at the values last evaluated. */
  void findSlopes(double[] x) {
    for (int bin = 0; bin < bins; bin++) {
      binSlope[bin] = side(bin) - (data[bin] > 0 ? data[bin] / rates.total[bin] : 0);
    }
    for (int a = 0; a < poisson.length; a++) {
      int i = tables.measured[a];
      double datum = data[bins + a];
      ownSlope[i] =
          poisson[a]
              ? strength[a] - (datum > 0 ? datum / x[i] : 0)
              : precision(a, x[i]) * (x[i] - datum);
    }
  }

  /** Returns the gradient at some values. */
  double[] gradient(double[] x) {
    rates.evaluate(x);
    findSlopes(x);
    rates.differentiate(binSlope);
    double[] gradient = ownSlope.clone();
    rates.addTransposed(binSlope, gradient);
    return gradient;
  }

  private double poissonWeight(int a, double value) {
    double tau = strength[a];
    if (data[bins + a] == 0) {
      return 1e-6 * tau * tau; // the term is linear, and the bound stops the step
    }
    ratio[bins + a] = plausible(ratio[bins + a], data[bins + a], tau * value);
    return ratio[bins + a] * tau / value;
  }

  /** Keeps an estimated ratio within a factor of 2 of the range from 1 to the actual n/ν. */
  private static double plausible(double estimate, double count, double rate) {
    double actual = count > 0 ? count / rate : 0;
    double least = count > 0 ? 0.5 * Math.min(1, actual) : SMALLEST_RATIO;
    return Math.max(least, Math.min(estimate, 2 * Math.max(1, actual)));
  }

  /**
   * Updates the ratios from a step.
   *
   * @param change the step's change of each rate
   * @return false if the step, however little it gains, shows that the fit is not over
   */
  boolean learn(double[] step, double[] change) {
    boolean settled = true;
    for (int bin = 0; bin < bins; bin++) {
      double next =
          Math.abs(side(bin)) - sign(bin) * (binSlope[bin] + binWeight[bin] * change[bin]);
      double size = Math.max(Math.abs(rates.total[bin]), SMALLEST_RATE);
      // A rate that is leaving zero gains little at first, because its weight is still huge.
      settled &= sign(bin) * change[bin] < SETTLED_GROWTH * size || ratio[bin] <= SMALLEST_RATIO;
      if (data[bin] == 0 && next > (tables.floored[bin] ? 1 : 2)) {
        settled &= Math.abs(change[bin]) <= size;
      }
      ratio[bin] = Math.max(next, SHRINK * ratio[bin]);
    }
    for (int a = 0; a < poisson.length; a++) {
      if (poisson[a]) {
        int i = tables.measured[a];
        ratio[bins + a] = 1 - (ownSlope[i] + ownWeight[i] * step[i]) / strength[a];
      }
    }
    return settled;
  }

  private double sign(int bin) {
    return rates.total[bin] < 0 ? -1 : 1;
  }

  /** Returns the slope of the mean count by the rate. Only an empty bin can rest on its floor. */
  private double side(int bin) {
    return rates.total[bin] < 0 && tables.floored[bin] && data[bin] == 0 ? 0 : sign(bin);
  }
}
