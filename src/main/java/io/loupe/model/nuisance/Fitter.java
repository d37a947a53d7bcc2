package io.loupe.model.nuisance;

import io.loupe.numeric.Box;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A bounded Newton-type descent to a local minimum. It may go uphill for a step or two, which cuts
 * the bends of the narrow valleys that large counts make; if that does not pay, it returns and
 * searches along the line. A fit depends on its start and its data alone.
 */
final class Fitter {
  /** The predicted fall in cost at which a fit of observed data ends. */
  static final double TIGHT = 1e-11;

  private static final int MOST_STEPS = 1000;
  private static final int MOST_UPHILL = 2;
  private static final int MOST_STALLS = 6;
  static long evals;

  /** How a fit begins. */
  enum Start {
    /** Close to the minimum. */
    WARM,
    /** Anywhere that no bin with events has a negative rate. */
    COLD,
    /** Anywhere; a negative rate stands for its absolute value. */
    MIRRORED
  }

  final Objective objective;
  private final Structure structure;
  private final BoundedStep steps;
  private final double[] step;
  private final double[] x;
  private final double[] base;
  private final double[] baseStep;
  private final double[] noBinSlope;
  private final double[] noOwnSlope;
  private double cost;
  private double baseCost;
  private double baseGain;
  private boolean begun;

  Fitter(Structure structure) {
    this.structure = structure;
    objective = new Objective(structure);
    steps = new BoundedStep(structure, objective);
    step = steps.system.step;
    x = new double[step.length];
    base = new double[x.length];
    baseStep = new double[x.length];
    noBinSlope = new double[structure.bins];
    noOwnSlope = new double[x.length];
  }

  /**
   * Returns the minimum that a start leads to, or null.
   *
   * @param box where the parameters of interest may go, or null to keep them as they start
   * @param tolerance the predicted fall in cost below which the fit ends
   */
  @Nullable Fit fit(double[] start, Start kind, @Nullable Box box, double tolerance) {
    if (box == null) {
      steps.confine(start);
    } else {
      steps.confine(box);
    }
    steps.move(start, 0, noOwnSlope, x);
    cost = objective.begin(x, kind == Start.MIRRORED);
    begun = cost < Double.POSITIVE_INFINITY;
    if (!begun) {
      return null;
    }
    if (kind == Start.WARM) {
      objective.expectMinimum(x);
    } else {
      objective.expectNothing();
    }
    return descend(tolerance) ? result() : null;
  }

  /** Whether the data were possible at the last start. */
  boolean begun() {
    return begun;
  }

  private boolean descend(double tolerance) {
    baseCost = Double.POSITIVE_INFINITY;
    baseGain = 0;
    int uphill = 0;
    int stalls = 0;
    int waryUntil = 0;
    for (int count = 0; count < MOST_STEPS; count++) {
      evals++;
      objective.linearise(x);
      double gain = steps.find(x);
      boolean settled = objective.learn(step, steps.change) && steps.exact();
      double enough = tolerance + 1e-13 * cost;
      if (Double.isNaN(gain)) {
        return false;
      }
      // Where no step helps any more, rounding or a corner hides the little that is left.
      boolean done = Math.abs(gain) <= enough || (stalls >= MOST_STALLS && Math.abs(gain) < 1e-4);
      if (settled && done && cost - gain <= baseCost + enough) {
        steps.move(x, 1, step, x);
        cost -= Math.abs(gain) <= enough ? gain : 0;
        return true;
      }
      if (uphill == 0) {
        remember(gain);
      }
      steps.move(x, 1, step, x);
      cost = objective.value(x);
      if (cost <= baseCost - 0.25 * baseGain + 0.1 * Math.min(enough, 1e-9 + 1e-13 * baseCost)) {
        uphill = 0;
      } else if (cost < Double.POSITIVE_INFINITY && uphill < MOST_UPHILL && count >= waryUntil) {
        uphill++;
      } else {
        waryUntil = uphill > 0 ? count + 4 : waryUntil;
        uphill = 0;
        if (!searchLine() && ++stalls > 2 * MOST_STALLS) {
          return false;
        }
      }
    }
    return false;
  }

  private void remember(double gain) {
    System.arraycopy(x, 0, base, 0, x.length);
    System.arraycopy(step, 0, baseStep, 0, x.length);
    baseCost = cost;
    baseGain = Math.max(0, gain);
  }

  /** Shortens the step from the base until the cost falls, or else returns to the base. */
  private boolean searchLine() {
    double share = 0.5;
    while (share > 1e-14) {
      steps.move(base, share, baseStep, x);
      cost = objective.value(x);
      double linear = 2 * baseGain * share;
      if (cost < baseCost - 0.1 * linear) {
        return true;
      }
      double parabola = 0.5 * linear / (cost - baseCost + linear);
      share *= parabola > 0.2 ? Math.min(parabola, 0.5) : 0.2;
    }
    System.arraycopy(base, 0, x, 0, x.length);
    cost = objective.value(x);
    return false;
  }

  private Fit result() {
    int interest = structure.interest;
    NewtonSystem system = steps.system;
    Fit fit = new Fit(x.clone(), cost, interest);
    boolean refactorise = false;
    for (int axis = 0; axis < interest; axis++) {
      fit.slope[axis] = system.held[axis] ? system.force[axis] : 0;
      refactorise |= !system.held[axis];
      system.held[axis] = true;
    }
    if (refactorise) {
      system.factoriseDense();
    }
    for (int axis = 0; axis < interest; axis++) {
      Arrays.fill(step, 0);
      step[axis] = 1;
      system.solve(noBinSlope, noOwnSlope);
      fit.curvature[axis] = system.force[axis];
      System.arraycopy(step, 0, fit.tangent[axis], 0, step.length);
    }
    return fit;
  }
}
