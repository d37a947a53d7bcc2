package io.loupe.inference.elsewhere;

import io.loupe.InputException;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Box;
import io.loupe.numeric.space.Points;
import io.loupe.statistic.Resolution;
import io.loupe.statistic.SigmaScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The correlations of the points' μ̂/σ in the Gaussian limit. Each is the projection of the data,
 * in units of their standard deviations, on the direction in which a small signal moves their means
 * once the nuisance parameters have taken up what they can. A point whose range lies on both sides
 * of 0 has two such directions.
 */
final class ScoreCorrelations {
  /** The small signal, in standard deviations. */
  private static final double STEP = 0.1;

  /** A unit vector in one point's entries. */
  private record Direction(int[] places, double[] components) {}

  private ScoreCorrelations() {}

  static double[][] of(List<SearchPoint> points, SharedLayout layout) {
    List<Direction> directions = new ArrayList<>();
    for (int j = 0; j < points.size(); j++) {
      directions.addAll(directions(points.get(j), layout, layout.places(j)));
    }
    double[][] correlations = new double[directions.size()][directions.size()];
    for (int j = 0; j < correlations.length; j++) {
      Direction one = directions.get(j);
      double[] spread = new double[layout.size()];
      for (int i = 0; i < one.places.length; i++) {
        spread[one.places[i]] = one.components[i];
      }
      for (int k = 0; k < correlations.length; k++) {
        Direction other = directions.get(k);
        for (int i = 0; i < other.places.length; i++) {
          correlations[j][k] += spread[other.places[i]] * other.components[i];
        }
      }
    }
    return correlations;
  }

  /** Refuses a point whose q₀ is not the square of one normal variable. */
  static void requireGaussianLimit(SearchPoint point) {
    if (!point.statistics().numerics().isUnimodalLine()) {
      throw new InputException(
          "an asymptotic global p-value is for one parameter in which the rates are linear, which %s does not have; use --method auto"
              .formatted(point.name()));
    }
  }

  private static List<Direction> directions(SearchPoint point, SharedLayout layout, int[] places) {
    Model model = point.statistics().model();
    double sigma = SigmaScale.of(model).sigma(0);
    if (sigma >= Resolution.LONGEST) {
      return List.of();
    }
    Model refitted = model.drawing(NuisanceMode.PROFILED, model.at(point.noSignal()).expected());
    double[] from = refitted.at(point.noSignal()).expected();
    double[] to = refitted.at(new double[] {STEP * sigma}).expected();
    double[] shift = new double[places.length];
    Arrays.setAll(shift, i -> layout.distance(places[i], from[i], to[i]));
    double length = Math.sqrt(Points.dot(shift, shift));
    Box range = point.statistics().range();
    return Arrays.stream(new double[] {range.low(0), range.high(0)})
        .filter(end -> end != 0 && length > 0)
        .mapToObj(end -> Arrays.stream(shift).map(x -> Math.signum(end) * x / length).toArray())
        .map(unit -> new Direction(places, unit))
        .toList();
  }
}
