package io.loupe.calibration.joint;

import io.loupe.calibration.AcceptanceJob;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Coverage;
import io.loupe.numeric.Box;
import io.loupe.numeric.Normal;
import io.loupe.numeric.space.Sobol;
import io.loupe.statistic.PredictedMoments;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Raises a regression's critical values by the walls of the range. There a fit has fewer free
 * parameters, so single counts show in T, and the true C ripples too finely for any smooth surface.
 * Further toys on walls and corners measure how the coverage scatters, and the level is raised
 * there until the low side of that scatter covers. A margin is a step in z = Φ⁻¹(level).
 */
final class WallMargins {
  private static final int WALL_POINTS = 48;
  private static final int CORNER_POINTS = 16;

  /** The worst point of the walls is taken to lie so many standard deviations below their mean. */
  private static final double WALL_SIGMAS = 2.8;

  /** The worst corner is known, and is taken to lie so many errors below its estimate. */
  private static final double CORNER_ERRORS = 1.5;

  /** The shortfall that needs no margin, over √(level·(1 − level)): 0.2 points at 68.27%. */
  private static final double ALLOWED = 0.004;

  private static final double GREATEST = 0.4;

  /** The toys are as many as the regression had, within these bounds. */
  private static final long LEAST_TOYS = 20_000;

  private static final long MOST_TOYS = 400_000;

  /** With fewer toys of a point beyond the level, their scatter says nothing. */
  private static final double LEAST_IN_TAIL = 5;

  /** The whole margin holds while a wall lowers the mean T by this much: out to 0.3σ. */
  private static final double NEAR_LOSS = 0.3;

  /** With padding no wall lowers T, and the margin fades over this share of the range. */
  private static final double NEAR_SHARE = 0.05;

  private WallMargins() {}

  /** Returns the calibration with its margins, and the toys that those took beyond its own. */
  static CalibrationResult measure(
      TestStatistics statistics,
      SurfaceCalibration surfaces,
      CalibrationPlan plan,
      long toys,
      Runner runner) {
    int[] walled = walled(statistics);
    if (walled.length == 0) {
      return CalibrationResult.withoutToys(surfaces, List.of());
    }
    List<double[]> points = points(statistics.range(), walled);
    long each = Math.max(LEAST_TOYS, Math.min(MOST_TOYS, toys)) / points.size();
    AcceptanceJob.Found found =
        AcceptanceJob.of("walls", statistics, surfaces, points, plan.seed()).measure(runner, each);
    double[] levels = plan.levels();
    double[][] margins = new double[statistics.count()][levels.length];
    for (int k = 0; k < margins.length; k++) {
      for (int level = 0; level < levels.length; level++) {
        int first = k * points.size() * levels.length + level;
        List<Coverage> own =
            IntStream.range(0, points.size())
                .mapToObj(i -> found.rows().get(first + i * levels.length))
                .toList();
        margins[k][level] = margin(own, levels[level], each);
      }
    }
    return new CalibrationResult(
        surfaces.withMargins(margins), each * points.size(), found.failed(), List.of(), List.of());
  }

  private static int[] walled(TestStatistics statistics) {
    return IntStream.range(0, statistics.dimension())
        .filter(axis -> !statistics.wraps(axis))
        .toArray();
  }

  /** Returns points on each wall in turn, a third of them on two at once, and then corners. */
  private static List<double[]> points(Box range, int[] walled) {
    Sobol sobol = new Sobol(range.dimension(), "walls", 0);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < WALL_POINTS + CORNER_POINTS; i++) {
      double[] unit = sobol.unit(i);
      int wall = i % (2 * walled.length);
      int walls =
          i >= WALL_POINTS ? walled.length : i >= 2 * WALL_POINTS / 3 && walled.length > 2 ? 2 : 1;
      for (int next = 0; next < walls; next++) {
        int axis = walled[(wall / 2 + next) % walled.length];
        unit[axis] = i < WALL_POINTS && next == 0 ? wall % 2 : Math.rint(unit[axis]);
      }
      points.add(range.at(unit));
    }
    return points;
  }

  private static double margin(List<Coverage> rows, double level, long each) {
    if ((double) each * Math.min(level, 1 - level) < LEAST_IN_TAIL) {
      return 0;
    }
    double variance = level * (1 - level);
    Scatter walls =
        new Scatter(
            rows.subList(0, WALL_POINTS).stream().mapToDouble(Coverage::fraction).toArray(),
            variance / (double) each);
    // A few corners come several times each.
    double[] pooled =
        rows.subList(WALL_POINTS, rows.size()).stream()
            .collect(
                Collectors.groupingBy(
                    row -> Arrays.toString(row.truth()),
                    TreeMap::new,
                    Collectors.averagingDouble(Coverage::fraction)))
            .values()
            .stream()
            .mapToDouble(x -> x)
            .toArray();
    Scatter corners =
        new Scatter(pooled, variance * pooled.length / (double) (each * CORNER_POINTS));
    double lowest = Math.min(walls.mean() - WALL_SIGMAS * Math.sqrt(walls.real()), corners.least());
    double step =
        (level - lowest - ALLOWED * Math.sqrt(variance)) / Normal.density(Normal.quantile(level));
    return Math.rint(1e3 * Math.max(0, Math.min(GREATEST, step))) / 1e3;
  }

  /** Coverages, each measured with the variance {@code noise}. */
  private record Scatter(double[] found, double noise) {
    double mean() {
      return Arrays.stream(found).average().orElseThrow();
    }

    /** Returns the variance of the true coverages. */
    double real() {
      double mean = mean();
      return Math.max(
          0,
          Arrays.stream(found).map(x -> (x - mean) * (x - mean)).sum() / (found.length - 1)
              - noise);
    }

    /** Shrinks the least toward the mean, by the share of the scatter that is noise. */
    double least() {
      double kept = real() / (real() + noise);
      return mean()
          + kept * (Arrays.stream(found).min().orElseThrow() - mean())
          - CORNER_ERRORS * Math.sqrt(kept * noise);
    }
  }

  /** Returns the share of the margin that holds at a point: 1 on a wall, and 0 far from all. */
  static double nearness(TestStatistics statistics, double[] point, PredictedMoments moments) {
    Box range = statistics.range();
    double nearness = 0;
    for (int axis : walled(statistics)) {
      double distance = Math.min(point[axis] - range.low(axis), range.high(axis) - point[axis]);
      nearness =
          Math.max(
              nearness,
              Math.max(
                  moments.traits()[PredictedMoments.OVERALL + axis] / NEAR_LOSS,
                  1 - distance / (NEAR_SHARE * range.width(axis))));
    }
    return Math.min(1, nearness);
  }
}
