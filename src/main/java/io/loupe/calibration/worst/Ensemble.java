package io.loupe.calibration.worst;

import io.loupe.model.FitFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Outcomes at one μ, each with its T, its own fit of ν, and its weight at every node. */
final class Ensemble {
  /** Weights are floats, since they take nearly all the memory. */
  record Outcome(double[] values, NuisanceGrid.Place place, float[] weights) {}

  final NuisanceGrid grid;
  final List<Outcome> outcomes = new ArrayList<>();

  /** The sum of the weights at each node. */
  final double[] totals;

  /** Whether the outcomes are toys, and not a list of all that are likely. */
  final boolean drawn;

  /** Gives T of any data as it would be for such an outcome at the centre. */
  final UnaryOperator<double[]> fit;

  private final int statistics;
  private long failed;

  Ensemble(NuisanceGrid grid, int statistics, boolean drawn, UnaryOperator<double[]> fit) {
    this.fit = fit;
    this.grid = grid;
    this.statistics = statistics;
    this.drawn = drawn;
    totals = new double[grid.size()];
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
    outcomes.add(new Outcome(values, grid.place(logs), weights));
  }

  long failed() {
    return failed;
  }
}
