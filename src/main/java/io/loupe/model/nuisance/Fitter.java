package io.loupe.model.nuisance;

import io.loupe.numeric.Box;
import java.util.Arrays;
import java.util.stream.IntStream;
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
  private static final int MANY_STEPS = 150;
  private static final double LITTLE = 3e-5;
  private static final int MOST_UPHILL = 2;
  private static final int MOST_STALLS = 6;

  /** How many times its predicted fall a fit may hope for. */
  private static final double HOPE = 1.5;

  private static final double LONGEST_STEP = 1.5;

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
  private int waryUntil;
  private double remote = Double.POSITIVE_INFINITY;

  Fitter(Structure structure) {
    this.structure = structure;
    objective = new Objective(structure);
    steps = new BoundedStep(structure, objective);

    interpolated =
        IntStream.concat(
                Arrays.stream(structure.scalings).mapToInt(scaling -> scaling.parameter),
                Arrays.stream(structure.shifts).mapToInt(shift -> shift.parameter))
            .toArray();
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

  /**
   * Lets a slow fit end unconverged while its cost is above this, where no decision turns on it.
   */
  void setRemote(double cost) {
    remote = cost;
  }

  /** Whether the data were possible at the last start. */
  boolean begun() {
    return begun;
  }

  private boolean descend(double tolerance, double bar) {
    baseCost = Double.POSITIVE_INFINITY;
    baseGain = 0;
    uphill = 0;
    stalls = 0;
    waryUntil = 0;
    for (int count = 0; count < MOST_STEPS && stalls <= 2 * MOST_STALLS; count++) {
      objective.linearise(x);
      double gain = steps.find(x, tolerance);
      boolean quadratic = steps.convex() && !objective.stiffened();
      boolean settled = objective.learn(step, steps.change) && steps.exact();
      double hope = gain * (HOPE + 0.25 * gain);
      if (Double.isNaN(gain) || (settled && steps.convex() && cost - hope > bar)) {
        return false;
      }
      double enough = (quadratic ? tolerance : Math.min(tolerance, LITTLE)) + 1e-13 * cost;
      if (settled && Math.abs(gain) <= enough && cost - gain <= baseCost + enough) {
        steps.move(x, 1, step, x);
        cost -= gain;
        return true;
      }
      // Rounding, a corner or a flat and winding valley can hide the little that is left.
      boolean stuck = uphill == 0 && (stalls >= MOST_STALLS || count >= MANY_STEPS);
      if (stuck && ((settled && Math.abs(gain) < LITTLE) || cost > remote)) {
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
    boolean fell = cost <= baseCost - 0.25 * baseGain + 1e-12 + 1e-14 * baseCost;
    objective.adapt(!fell);
    if (fell) {
      uphill = 0;
    } else if (cost < Double.POSITIVE_INFINITY && uphill < MOST_UPHILL && count >= waryUntil) {
      uphill++;
    } else {
      waryUntil = uphill > 0 ? count + 4 : waryUntil;
      uphill = 0;
      stalls += searchLine() ? 0 : 1;
    }
  }

  /** Keeps a step from leaping over the interpolated stretch of a variation into another valley. */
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
      if (!structure.linear) {
        double fall =
            steps.refinement.correct(fit.tangent[axis], noOwnSlope, Math.abs(fit.curvature[axis]));
        if (!Double.isNaN(fall)) {
          fit.curvature[axis] -= 2 * fall;
          System.arraycopy(steps.refinement.step, 0, fit.tangent[axis], 0, step.length);
        }
      }
    }
    return fit;
  }
}
