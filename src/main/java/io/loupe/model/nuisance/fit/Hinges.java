package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.spec.Floor;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Puts the convex kinks that a step crosses into the quadratic model, so that a fit can end on one.
 *
 * <p>With u how far the step goes beyond a {@link Floor}, each adds price·max(u, 0). The minimum
 * has a force λ in [0, price] on each, which is found by coordinate ascent on the dual problem
 * (Hildreth, Naval Res. Logist. Q. 4 (1957) 79). A kink costs one more solution of the {@link
 * NewtonSystem}.
 */
final class Hinges {
  /** Bounds the work of a step. Further kinks are met by the line search. */
  private static final int MOST = 40;

  /** Bounds the sweeps, of which kinks that are nearly parallel need many. */
  private static final int MOST_SWEEPS = 500;

  /** The sweeps end once one gains less than this share of what they all have. */
  private static final double SETTLED = 1e-14;

  private final NewtonSystem system;
  private final Floor[] floors;
  private final boolean[] taken;
  private final List<Hinge> hinges = new ArrayList<>();
  private final double[] noBinSlope;
  private final double[] push;
  private final double[] plainStep;
  private final double[] plainForce;

  /** A kink, with the response of the system to a unit force on it. */
  private static final class Hinge {
    final Floor floor;
    final double side;
    final double[] step;
    final double[] force;
    final double[] coupling = new double[MOST];
    double excess;
    double strength;

    Hinge(Floor floor, double side, NewtonSystem system) {
      this.floor = floor;
      this.side = side;
      step = system.step.clone();
      force = system.force.clone();
    }
  }

  Hinges(LikelihoodTables tables, Objective objective, NewtonSystem system) {
    this.system = system;
    floors = objective.rates.floors;
    taken = new boolean[floors.length];
    noBinSlope = new double[tables.bins];
    push = new double[system.step.length];
    plainStep = new double[push.length];
    plainForce = new double[push.length];
  }

  /** Turns the system's solution into the minimum of the model with its kinks. */
  void correct() {
    hinges.clear();
    Arrays.fill(taken, false);
    for (int next = worst(system.step);
        next >= 0 && hinges.size() < MOST;
        next = worst(system.step)) {
      if (hinges.isEmpty()) {
        System.arraycopy(system.step, 0, plainStep, 0, push.length);
        System.arraycopy(system.force, 0, plainForce, 0, push.length);
      }
      add(next);
      ascend();
      System.arraycopy(plainStep, 0, system.step, 0, push.length);
      System.arraycopy(plainForce, 0, system.force, 0, push.length);
      for (Hinge hinge : hinges) {
        for (int i = 0; hinge.strength > 0 && i < push.length; i++) {
          system.step[i] += hinge.strength * hinge.step[i];
          system.force[i] += hinge.strength * hinge.force[i];
        }
      }
    }
  }

  /** Whether the last correction met a kink. */
  boolean met() {
    return !hinges.isEmpty();
  }

  /** Whether a step crosses a kink that the last correction did not meet. */
  boolean crossedBy(double[] step) {
    return worst(step) >= 0;
  }

  /** Returns what the kinks add to the model after a step. */
  double cost(double[] step) {
    double sum = 0;
    for (Hinge hinge : hinges) {
      sum += hinge.floor.price() * Math.max(0, beyond(hinge.floor, step));
    }
    return sum;
  }

  /** Returns the floor that adds most to the model, of those not yet taken, or −1 if none does. */
  private int worst(double[] step) {
    int worst = -1;
    double most = 0;
    double length = floors.length == 0 ? 0 : Math.sqrt(Points.dot(step, 0, step, 0, step.length));
    for (int k = 0; k < floors.length; k++) {
      Floor floor = floors[k];
      if (!taken[k] && floor.price() > 0 && Math.abs(floor.height()) < floor.reach() * length) {
        double cost = floor.price() * beyond(floor, step);
        worst = cost > most ? k : worst;
        most = Math.max(most, cost);
      }
    }
    return worst;
  }

  private static double side(Floor floor) {
    return floor.height() > 0 ? -1 : 1;
  }

  private static double beyond(Floor floor, double[] step) {
    return side(floor) * (floor.height() + floor.change(step));
  }

  private void add(int k) {
    Floor floor = floors[k];
    taken[k] = true;
    double excess = beyond(floor, system.step);
    Arrays.fill(push, 0);
    floor.addSlopes(side(floor), push);
    Arrays.fill(system.step, 0);
    system.solve(noBinSlope, push);
    Hinge added = new Hinge(floor, side(floor), system);
    added.excess = excess;
    hinges.add(added);
    int last = hinges.size() - 1;
    for (int j = 0; j <= last; j++) {
      Hinge other = hinges.get(j);
      added.coupling[j] = -other.side * other.floor.change(added.step);
      other.coupling[last] = added.coupling[j];
    }
  }

  private void ascend() {
    double total = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double gained = 0;
      for (int k = 0; k < hinges.size(); k++) {
        Hinge hinge = hinges.get(k);
        // Where held parameters alone move a floor, any excess takes the force to an end.
        double wanted =
            hinge.strength + hinge.excess / Math.max(hinge.coupling[k], Double.MIN_NORMAL);
        double move = Math.max(0, Math.min(hinge.floor.price(), wanted)) - hinge.strength;
        gained += Math.abs(move * hinge.excess);
        hinge.strength += move;
        for (int j = 0; j < hinges.size(); j++) {
          hinges.get(j).excess -= move * hinge.coupling[j];
        }
      }
      total += gained;
      if (!(gained > SETTLED * total)) {
        return;
      }
    }
  }
}
