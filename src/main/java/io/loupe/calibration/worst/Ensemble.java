package io.loupe.calibration.worst;

import io.loupe.model.FitFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Outcomes at one μ, each with its T, its own fit of ν, and its weight at every node. */
final class Ensemble {
  /**
   * Weights are floats, since they take nearly all the memory.
   *
   * @param probe 0, or for one of the {@link Probes}, which has no weight, 1 if it is from a full
   *     fit and −1 if from the centre
   */
  record Outcome(double[] values, NuisanceGrid.Place place, float[] weights, int probe) {}

  final NuisanceGrid grid;
  final List<Outcome> outcomes = new ArrayList<>();

  /** The sum of the weights at each node. */
  final double[] totals;

  /**
   * At each node, the weight that is less extreme than the data although it ties with them: half of
   * their own cell, if they lie on a lattice.
   */
  final double[] milder;

  /** Whether the outcomes are toys, and not a list of all that are likely. */
  final boolean drawn;

  /** Gives T of any data as it would be for such an outcome at the centre. */
  final UnaryOperator<double[]> fit;

  private final int statistics;
  private final float[] weightless;
  private long failed;

  Ensemble(NuisanceGrid grid, int statistics, boolean drawn, UnaryOperator<double[]> fit) {
    this.fit = fit;
    this.grid = grid;
    this.statistics = statistics;
    this.drawn = drawn;
    totals = new double[grid.size()];
    milder = new double[grid.size()];
    weightless = new float[grid.size()];
  }

  /**
   * Adds an outcome. If its fit fails, its T is +∞.
   *
   * @param logs its log-density at each node, which is its log-weight plus {@code offset}
   */
  void add(double[] data, UnaryOperator<double[]> ownFit, double[] logs, double offset) {
    double[] values;
    try {
      values = ownFit.apply(data);
    } catch (FitFailure e) {
      failed++;
      values = new double[statistics];
      Arrays.fill(values, Double.POSITIVE_INFINITY);
    }
    float[] weights = new float[logs.length];
    for (int node = 0; node < logs.length; node++) {
      weights[node] = (float) Math.exp(logs[node] - offset);
      totals[node] += weights[node];
    }
    outcomes.add(new Outcome(values, grid.place(logs), weights, 0));
  }

  /** Adds T of a toy from a full fit and of one from the centre, each with its place. */
  void addProbes(
      double[] fitted, NuisanceGrid.Place place, double[] central, NuisanceGrid.Place centre) {
    outcomes.add(new Outcome(fitted, place, weightless, 1));
    outcomes.add(new Outcome(central, centre, weightless, -1));
  }

  void countFailure() {
    failed++;
  }

  long failed() {
    return failed;
  }
}
