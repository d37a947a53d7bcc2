package io.loupe.study;

import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.space.Points;
import io.loupe.statistic.Resolution;
import io.loupe.statistic.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Points of several parameters for a study that was given none. */
final class SpacePoints {
  private SpacePoints() {}

  /** Returns the point nearest to 0, and others so many σ from it along the diagonal. */
  static List<double[]> diagonal(Statistics statistics, double... sigmas) {
    double[] origin = statistics.range().clamp(new double[statistics.dimension()]);
    List<double[]> points = new ArrayList<>(List.of(origin));
    for (double distance : sigmas) {
      double[] point = new double[origin.length];
      Arrays.setAll(
          point, axis -> moved(statistics, origin, axis, distance / Math.sqrt(origin.length)));
      points.add(point);
    }
    return distinct(points);
  }

  /** Returns the true values, and points 1σ and 2σ to either side of each along every axis. */
  static List<double[]> around(Statistics statistics, List<double[]> truths) {
    List<double[]> points = new ArrayList<>(truths);
    for (double[] truth : truths) {
      for (int axis = 0; axis < truth.length; axis++) {
        for (int sigmas = -2; sigmas <= 2; sigmas++) {
          points.add(
              sigmas == 0
                  ? truth
                  : Points.with(truth, axis, moved(statistics, truth, axis, sigmas)));
        }
      }
    }
    return distinct(points);
  }

  private static double moved(Statistics statistics, double[] from, int axis, double sigmas) {
    Box range = statistics.range();
    double sigma =
        Resolution.along(statistics.model().at(from), from, axis, range.width(axis) / 30);
    double step = sigmas * Math.min(sigma, range.width(axis) / 8);
    return range.clamp(axis, from[axis] + Double.parseDouble(Numbers.show(step, 2)));
  }

  private static List<double[]> distinct(List<double[]> points) {
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    return points.stream().filter(seen::add).toList();
  }
}
