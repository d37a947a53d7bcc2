package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import java.util.Arrays;

/**
 * The step p that minimises the quadratic model gᵀp + ½pᵀHp with low ≤ x + p ≤ high. A few rounds
 * change many active bounds at once. If they do not settle, the primal active-set method takes over
 * (Nocedal and Wright, Numerical Optimization, 2nd ed., §16.5).
 */
final class BoundedStep {
  /**
   * Rounds in which all parameters that cross a bound are held at once. That is fast, but can
   * cycle.
   */
  private static final int BOLD_ROUNDS = 4;

  /** After so many rounds of one bound at a time, the feasible step found so far is used. */
  private static final int MOST_ROUNDS = 40;

  /** The predicted fall in cost below which the full Hessian is worth its price. */
  private static final double NEAR = 1;

  final NewtonSystem system;
  final HessianCorrection correction;

  /** The first-order change of each rate. */
  final double[] change;

  private final LikelihoodTables tables;
  private final Objective objective;
  private final Hinges hinges;
  private final double[] low;
  private final double[] high;
  private final double[] feasible;
  private final double[] force;
  private final double[] step;
  private final boolean[] held;
  private boolean exact;
  private boolean convex;
  private int lastChanged;

  BoundedStep(LikelihoodTables tables, Objective objective) {
    this.tables = tables;
    this.objective = objective;
    system = new NewtonSystem(tables, objective);
    correction = new HessianCorrection(objective, system);
    hinges = new Hinges(tables, objective, system);
    step = system.step;
    held = system.held;
    change = new double[tables.bins];
    low = Arrays.stream(tables.variables).mapToDouble(Variable::low).toArray();
    high = Arrays.stream(tables.variables).mapToDouble(Variable::high).toArray();
    feasible = new double[low.length];
    force = new double[low.length];
  }

  /** Sets the bounds of the parameters of interest. */
  void confine(Box box) {
    for (int axis = 0; axis < tables.interest; axis++) {
      low[axis] = box.low(axis);
      high[axis] = box.high(axis);
    }
  }

  /** Fixes the parameters of interest at the first of these values. */
  void confine(double[] values) {
    System.arraycopy(values, 0, low, 0, tables.interest);
    System.arraycopy(values, 0, high, 0, tables.interest);
  }

  /**
   * Sets x to from + share·direction, within the bounds, and exactly on one that it all but meets.
   */
  void move(double[] from, double share, double[] direction, double[] x) {
    for (int i = 0; i < x.length; i++) {
      double distance = share * direction[i];
      double origin = from[i];
      x[i] =
          distance <= low[i] - origin
              ? low[i]
              : distance >= high[i] - origin ? high[i] : origin + distance;
    }
  }

  /** Whether the last step was the true minimum of the model. */
  boolean exact() {
    return exact;
  }

  /** Finds the step from x, and returns the fall in cost that the model predicts. */
  double find(double[] x, double tolerance) {
    restart(x);
    exact = false;
    convex = true;
    for (int round = 0; round < BOLD_ROUNDS && !exact; round++) {
      solve();
      holdAllOutside(x);
      release(x);
      exact = lastChanged < 0;
    }
    if (!exact) {
      findBoundByBound(x);
    }
    objective.rates.multiply(step, change);
    double rise = hinges.cost(step);
    for (int bin = 0; bin < change.length; bin++) {
      rise +=
          change[bin] * (objective.binSlope[bin] + 0.5 * objective.binWeight[bin] * change[bin]);
    }
    for (int i = 0; i < step.length; i++) {
      rise += step[i] * (objective.ownSlope[i] + 0.5 * objective.ownWeight[i] * step[i]);
    }
    boolean worthIt =
        !tables.linear && exact && !hinges.met() && -rise < NEAR && -rise > 0.05 * tolerance;
    return worthIt ? refine(x, -rise) : -rise;
  }

  /** Goes on to the full Hessian's step, if that is a descent and stays within the bounds. */
  private double refine(double[] x, double gain) {
    System.arraycopy(step, 0, feasible, 0, step.length);
    System.arraycopy(system.force, 0, force, 0, step.length);
    double refined = gain + correction.correct(feasible, force, 2 * gain);
    boolean sound = refined > 0 && !hinges.crossedBy(correction.step);
    for (int i = 0; i < x.length; i++) {
      sound &= correction.step[i] >= low[i] - x[i] && correction.step[i] <= high[i] - x[i];
    }
    System.arraycopy(sound ? correction.step : feasible, 0, step, 0, step.length);
    System.arraycopy(sound ? correction.force : force, 0, system.force, 0, step.length);
    if (sound) {
      objective.rates.multiply(step, change);
    }
    convex = !Double.isNaN(refined);
    return sound ? refined : gain;
  }

  /** Whether the last step met no direction of negative curvature. */
  boolean convex() {
    return convex;
  }

  private void restart(double[] x) {
    for (int i = 0; i < x.length; i++) {
      held[i] = x[i] <= low[i] || x[i] >= high[i];
      step[i] = 0;
    }
    lastChanged = x.length;
  }

  private void solve() {
    if (lastChanged >= tables.dense) {
      system.factorise();
    } else {
      system.factoriseDense();
    }
    system.solve(objective.binSlope, objective.ownSlope);
    hinges.correct();
    lastChanged = -1;
  }

  private void holdAllOutside(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!held[i] && (step[i] < low[i] - x[i] || step[i] > high[i] - x[i])) {
        hold(i, x);
      }
    }
  }

  private void hold(int i, double[] x) {
    step[i] = (step[i] < low[i] - x[i] ? low[i] : high[i]) - x[i];
    held[i] = true;
    system.force[i] = 0;
    lastChanged = Math.max(lastChanged, i);
  }

  private void release(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (held[i] && low[i] < high[i]) {
        double inward = step[i] <= low[i] - x[i] ? -system.force[i] : system.force[i];
        if (inward > 0) {
          held[i] = false;
          lastChanged = Math.max(lastChanged, i);
        }
      }
    }
  }

  /** Goes from bound to bound, so that the model falls in every round and no cycle can arise. */
  private void findBoundByBound(double[] x) {
    restart(x);
    Arrays.fill(feasible, 0);
    double[] before = {};
    for (int round = 0; round < MOST_ROUNDS && !exact; round++) {
      solve();
      int blocker = -1;
      double share = 1;
      for (int i = 0; i < x.length; i++) {
        double limited = Math.max(low[i] - x[i], Math.min(high[i] - x[i], step[i]));
        if (limited != step[i] && (limited - feasible[i]) / (step[i] - feasible[i]) <= share) {
          share = (limited - feasible[i]) / (step[i] - feasible[i]);
          blocker = i;
        }
      }
      for (int i = 0; i < x.length; i++) {
        feasible[i] += share * (step[i] - feasible[i]);
      }
      if (blocker >= 0) {
        hold(blocker, x);
        feasible[blocker] = step[blocker];
      } else if (Arrays.equals(before, step) && !hinges.met()) {
        // A minimum that lies exactly on a bound has no slope, and only rounding releases it.
        exact = true;
      } else {
        before = step.clone();
        release(x);
        exact = lastChanged < 0;
      }
    }
    if (!exact) {
      System.arraycopy(feasible, 0, step, 0, step.length);
    }
  }
}
