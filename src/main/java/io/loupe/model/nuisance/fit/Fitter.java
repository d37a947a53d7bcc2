package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.Box;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a local minimum of the cost f = −ln L of an {@link Objective}, within bounds. Each step p
 * minimises the quadratic model f + gᵀp + ½pᵀHp ({@link BoundedStep}). The fall that this predicts
 * is the gain, like Minuit's estimated distance to the minimum, and the fit ends once it is below a
 * tolerance. A fit depends on its start and its data alone.
 *
 * <p>Large counts make narrow curved valleys, so a step or two may go uphill. If the cost has not
 * fallen by then, the fit returns to its base, the last accepted point, and backtracks along the
 * step. This is the watchdog strategy of Nocedal and Wright, Numerical Optimization, 2nd ed.,
 * §15.6.
 */
final class Fitter {
  /** The predicted fall in cost at which a fit of observed data ends. */
  static final double TIGHT = 1e-11;

  /** A fit that has not converged after so many steps fails, so that none runs for ever. */
  private static final int MOST_STEPS = 1000;

  /** After so many steps a fit counts as stuck, and {@link #SMALL_GAIN} is enough to end it. */
  private static final int MANY_STEPS = 150;

  /**
   * The gain at which a stuck fit may end. It also caps the tolerance where the cost is not
   * quadratic, since the gain then understates what is left.
   */
  private static final double SMALL_GAIN = 3e-5;

  /** Steps in a row that may fail to lower the cost before the fit returns to its base. */
  private static final int MOST_UPHILL = 2;

  /** After so many failed line searches a fit counts as stuck; beyond twice as many it fails. */
  private static final int MOST_STALLS = 6;

  /** The cost may fall by this many times the gain. Guards against giving up a fit too early. */
  private static final double GAIN_MARGIN = 1.5;

  /** The longest step of an interpolated parameter, in σ, lest it jump to another minimum. */
  private static final double LONGEST_STEP = 1.5;

  /** The share of the gain by which the cost must fall for a full step to be accepted. */
  private static final double SUFFICIENT_FALL = 0.25;

  /** The share of the first-order fall that a backtracked step must achieve. */
  private static final double ARMIJO = 0.1;

  /** Backtracking fails below this share of the step, where the move is lost in rounding. */
  private static final double SHORTEST_SHARE = 1e-14;

  /** The relative rounding of the cost, so that a large cost can still meet a tight tolerance. */
  private static final double COST_ROUNDING = 1e-13;

  /** After uphill steps have failed, none is allowed for so many steps, lest the fit cycle. */
  private static final int MONOTONE_STEPS = 4;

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

  /** A slow fit may end unconverged while its cost is above this, where no decision turns on it. */
  double remote = Double.POSITIVE_INFINITY;

  private final LikelihoodTables tables;
  private final BoundedStep steps;

  private final int[] interpolated;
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
  private int uphill;
  private int stalls;
  private int monotoneUntil;

  Fitter(LikelihoodTables tables) {
    this.tables = tables;
    objective = new Objective(tables);
    objective.profiling = true;
    steps = new BoundedStep(tables, objective);

    interpolated = tables.interpolated();
    step = steps.system.step;
    x = new double[step.length];
    base = new double[x.length];
    baseStep = new double[x.length];
    noBinSlope = new double[tables.bins];
    noOwnSlope = new double[x.length];
  }

  /**
   * Returns the minimum that a start leads to, or null.
   *
   * @param box where the parameters of interest may go, or null to keep them as they start
   * @param tolerance the predicted fall in cost below which the fit ends
   * @param bar the fit gives up once its cost is unlikely to fall below this
   */
  @Nullable Fit fit(double[] start, Start kind, @Nullable Box box, double tolerance, double bar) {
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
    return descend(tolerance, bar) ? result() : null;
  }

  /** Whether the likelihood was above zero at the last start. */
  boolean begun() {
    return begun;
  }

  private boolean descend(double tolerance, double bar) {
    baseCost = Double.POSITIVE_INFINITY;
    baseGain = 0;
    uphill = 0;
    stalls = 0;
    monotoneUntil = 0;
    for (int count = 0; count < MOST_STEPS && stalls <= 2 * MOST_STALLS; count++) {
      objective.linearise(x);
      double gain = steps.find(x, tolerance);
      boolean quadratic = steps.convex() && !objective.stiffened();
      boolean settled = objective.learn(step, steps.change) && steps.exact();
      double possibleFall = gain * (GAIN_MARGIN + 0.25 * gain);
      if (Double.isNaN(gain) || (settled && steps.convex() && cost - possibleFall > bar)) {
        return false;
      }
      double enough =
          (quadratic ? tolerance : Math.min(tolerance, SMALL_GAIN)) + COST_ROUNDING * cost;
      if (settled && Math.abs(gain) <= enough && cost - gain <= baseCost + enough) {
        steps.move(x, 1, step, x);
        cost -= gain;
        return true;
      }
      // Rounding, a kink or a flat curved valley can keep the gain above the tolerance.
      boolean stuck = uphill == 0 && (stalls >= MOST_STALLS || count >= MANY_STEPS);
      if (stuck && ((settled && Math.abs(gain) < SMALL_GAIN) || cost > remote)) {
        return true;
      }
      advance(gain * shorten(), count);
    }
    return false;
  }

  private void advance(double gain, int count) {
    if (uphill == 0) {
      remember(gain);
    }
    steps.move(x, 1, step, x);
    cost = objective.value(x);
    boolean fell = cost <= baseCost - SUFFICIENT_FALL * baseGain + 1e-12 + 1e-14 * baseCost;
    objective.adapt(!fell);
    if (fell) {
      uphill = 0;
    } else if (cost < Double.POSITIVE_INFINITY && uphill < MOST_UPHILL && count >= monotoneUntil) {
      uphill++;
    } else {
      monotoneUntil = uphill > 0 ? count + MONOTONE_STEPS : monotoneUntil;
      uphill = 0;
      stalls += searchLine() ? 0 : 1;
    }
  }

  /** Keeps a step from jumping over a variation's interpolated region to another minimum. */
  private double shorten() {
    double longest = LONGEST_STEP;
    for (int i : interpolated) {
      longest = Math.abs(step[i]) > longest ? Math.abs(step[i]) : longest;
    }
    double share = LONGEST_STEP / longest;
    for (int i = 0; share < 1 && i < step.length; i++) {
      step[i] *= share;
    }
    return share;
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
    while (share > SHORTEST_SHARE) {
      steps.move(base, share, baseStep, x);
      cost = objective.value(x);
      double linear = 2 * baseGain * share;
      if (cost < baseCost - ARMIJO * linear) {
        return true;
      }
      // The minimum of the parabola through the base and the trial, kept within [0.2, 0.5].
      double parabola = 0.5 * linear / (cost - baseCost + linear);
      share *= parabola > 0.2 ? Math.min(parabola, 0.5) : 0.2;
    }
    System.arraycopy(base, 0, x, 0, x.length);
    cost = objective.value(x);
    return false;
  }

  private Fit result() {
    int interest = tables.interest;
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
      if (!tables.linear) {
        double fall =
            steps.correction.correct(fit.tangent[axis], noOwnSlope, Math.abs(fit.curvature[axis]));
        if (!Double.isNaN(fall)) {
          fit.curvature[axis] -= 2 * fall;
          System.arraycopy(steps.correction.step, 0, fit.tangent[axis], 0, step.length);
        }
      }
    }
    return fit;
  }
}
