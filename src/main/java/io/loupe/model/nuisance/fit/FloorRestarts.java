package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.spec.Floor;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Proposes restarts beyond a concave {@link Floor}, which parts two minima when the data want more
 * events in its bin.
 *
 * <p>Beyond the kink the cost falls by a further p for each unit of z. If that lies h away and z
 * has the variance V, a second minimum lies p·h − p²V/2 above the first. V is taken from the rows'
 * unit constraints alone, and so is too large: a fit decides.
 */
final class FloorRestarts {
  /** Allows for slopes that grow on the way to the kink. */
  private static final double HOPE = 2;

  /** The longest move, in σ, beyond what it takes to reach the kink. */
  private static final double LONGEST = 1;

  private final LikelihoodTables tables;
  private final Floor[] floors;
  private final double[] slopes;

  FloorRestarts(LikelihoodTables tables, Rates rates) {
    this.tables = tables;
    floors = rates.floors;
    slopes = new double[tables.variables.length];
  }

  /** Adds the restarts for the fit just ended that may gain more than its tolerance. */
  void find(double[] values, double tolerance, List<Restart> restarts) {
    for (Floor floor : floors) {
      if (floor.price() < 0 && rise(floor, floor.reach() * floor.reach()) < -tolerance) {
        Arrays.fill(slopes, 0);
        floor.addSlopes(1, slopes);
        Arrays.setAll(
            slopes, i -> i < tables.interest || tables.variables[i].fixed() ? 0 : slopes[i]);
        double variance = Points.dot(slopes, 0, slopes, 0, slopes.length);
        if (rise(floor, variance) < -tolerance) {
          restarts.add(across(floor, values, variance));
        }
      }
    }
  }

  private static double rise(Floor floor, double variance) {
    return -floor.price() * (Math.abs(floor.height()) + 0.5 * HOPE * floor.price() * variance);
  }

  private Restart across(Floor floor, double[] values, double variance) {
    double distance =
        Math.abs(floor.height())
            + Math.min(-floor.price() * variance, LONGEST * Math.sqrt(variance));
    double share = (floor.height() > 0 ? -distance : distance) / variance;
    Map<Integer, Double> changes = new HashMap<>();
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] != 0) {
        changes.put(i, tables.variables[i].clamp(values[i] + share * slopes[i]));
      }
    }
    return new Restart(changes, rise(floor, variance));
  }
}
