package io.loupe.inference;

import io.loupe.model.Hypothesis;
import io.loupe.numeric.Box;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Roots;
import io.loupe.numeric.space.DampedCholesky;
import io.loupe.numeric.space.Points;
import io.loupe.numeric.space.Sobol;
import io.loupe.statistic.Posterior;
import io.loupe.statistic.TestStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Where the toys for a p-value in several parameters are drawn: at the hypothesis, on the way to
 * the best fit, and in many directions at the distance at which such data are ordinary.
 */
public final class TailSamplingPoints {
  /** The most directions. Each is a site, at which every toy must be weighed. */
  private static final int DIRECTIONS = 48;

  /** The shares of toys at the hypothesis itself, which bound every weight. */
  private static final int AT_HYPOTHESIS = 8;

  private TailSamplingPoints() {}

  /**
   * Returns the points, in ascending order; the hypothesis is among them as the very array given.
   */
  public static List<double[]> about(
      TestStatistics statistics, double[] point, double[] best, double ratio) {
    double spare = ratio - statistics.dimension();
    if (spare < 4) {
      return List.of(point);
    }
    Box range = statistics.range();
    Hypothesis hypothesis = statistics.model().at(point);
    double[] asimov = hypothesis.expected();
    double top = hypothesis.logDensity(asimov);
    double[] curvature = new double[point.length * point.length];
    Posterior.surface(hypothesis.likelihood(asimov), range)
        .slopes(point, new double[point.length], curvature);
    DampedCholesky information = DampedCholesky.of(curvature, Points.floors(range, 10));
    List<double[]> points = new ArrayList<>(Collections.nCopies(AT_HYPOTHESIS, point));
    for (double share : new double[] {0.4, 0.6, 0.8, 1}) {
      points.add(Points.plus(point, share, Points.minus(best, point)));
    }
    Sobol sobol = new Sobol(point.length, "shell", 0);
    int most = statistics.model().profiled() ? DIRECTIONS / 2 : DIRECTIONS;
    for (int i = 0; i < Math.min(4 * point.length * point.length, most); i++) {
      double[] normal = Arrays.stream(sobol.unit(i)).map(Normal::quantile).toArray();
      double[] way = information.backward(normal);
      DoubleFunction<double[]> along = length -> range.clamp(Points.plus(point, length, way));
      DoubleUnaryOperator excess =
          length ->
              2 * (top - statistics.model().at(along.apply(length)).logDensity(asimov)) - spare;
      points.add(along.apply(Roots.firstStep(excess, 1, 1e4, 0.01)));
    }
    points.sort(Arrays::compare);
    return points;
  }
}
