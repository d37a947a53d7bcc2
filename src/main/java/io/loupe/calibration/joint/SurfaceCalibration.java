package io.loupe.calibration.joint;

import io.loupe.calibration.Method;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Roots;
import io.loupe.numeric.space.DampedCholesky;
import io.loupe.numeric.space.Points;
import io.loupe.statistic.PredictedMoments;
import io.loupe.statistic.TestStatistics;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;

/**
 * Critical values in several parameters: those of the Gaussian limit, plus its spread times a
 * regression. With no toys it is the limit alone, and Wilks' χ² for the likelihood ratio.
 */
public final class SurfaceCalibration implements JointCalibration {
  private static final long serialVersionUID = 1;

  /**
   * The regressions of one statistic.
   *
   * @param coefficients a row for each level
   * @param densities of the response at each level's fit
   * @param gram Σ x·xᵀ over the toys, which gives the error
   * @param margins by which each level is raised by the walls; see {@link WallMargins}
   */
  public record Sheet(
      double[][] coefficients, double[] densities, DampedCholesky gram, double[] margins)
      implements Serializable {}

  private record Place(
      int statistic, double[] point, PredictedMoments moments, double[] features) {}

  private final TestStatistics statistics;
  private final double[] levels;
  private final List<Sheet> sheets;
  private final long toys;
  private final RegressionFeatures features;
  private final double[] wilks;

  /** The moments are costly, and are asked for at several levels in a row. */
  private transient volatile @Nullable Place last;

  /** Takes a sheet for each statistic, or none for the asymptotic method. */
  public SurfaceCalibration(
      TestStatistics statistics, double[] levels, List<Sheet> sheets, long toys) {
    this.statistics = statistics;
    this.levels = levels.clone();
    this.sheets = List.copyOf(sheets);
    this.toys = toys;
    features = new RegressionFeatures(statistics);
    wilks = Arrays.stream(levels).map(level -> wilks(statistics.dimension(), level)).toArray();
  }

  /** Returns the quantile of χ². */
  public static double wilks(int dimension, double level) {
    return Roots.firstStep(
        x -> (1 - level) - RegularizedGamma.Q.value(dimension / 2.0, x / 2), dimension, 1e4, 1e-12);
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /** Takes them by statistic and level. */
  SurfaceCalibration withMargins(double[][] margins) {
    List<Sheet> raised =
        IntStream.range(0, sheets.size())
            .mapToObj(
                k ->
                    new Sheet(
                        sheets.get(k).coefficients,
                        sheets.get(k).densities,
                        sheets.get(k).gram,
                        margins[k]))
            .toList();
    return new SurfaceCalibration(statistics, levels, raised, toys);
  }

  @Override
  public Method method() {
    return sheets.isEmpty() ? Method.ASYMPTOTIC : Method.QR;
  }

  @Override
  public double[] levels() {
    return levels;
  }

  private Place place(int statistic, double[] point) {
    Place place = last;
    if (place == null || place.statistic != statistic || !Arrays.equals(place.point, point)) {
      PredictedMoments moments = PredictedMoments.at(statistics, statistic, point);
      int size = sheets.isEmpty() ? 1 : sheets.get(statistic).gram.size();
      place = new Place(statistic, point.clone(), moments, features.at(point, moments, size));
      last = place;
    }
    return place;
  }

  @Override
  public double fitted(int statistic, int level, double[] point) {
    if (sheets.isEmpty()) {
      return statistic == 0
          ? wilks[level]
          : place(statistic, point).moments.critical(levels[level]);
    }
    Place place = place(statistic, point);
    double correction = Points.dot(sheets.get(statistic).coefficients[level], place.features);
    double margin =
        sheets.get(statistic).margins[level]
            * WallMargins.nearness(statistics, point, place.moments);
    double raised =
        margin > 0 ? Normal.cdf(Normal.quantile(levels[level]) + margin) : levels[level];
    return place.moments.critical(raised) + place.moments.spread() * correction;
  }

  /** The variance of a regression quantile is τ(1 − τ)·xᵀ(Σ x·xᵀ)⁻¹x over the density squared. */
  @Override
  public double error(int statistic, int level, double... point) {
    if (sheets.isEmpty()) {
      return 0;
    }
    Sheet sheet = sheets.get(statistic);
    Place place = place(statistic, point);
    double[] whitened =
        sheet.gram.forward(Arrays.copyOf(place.features, sheet.coefficients[level].length));
    double variance = levels[level] * (1 - levels[level]) * Points.dot(whitened, whitened);
    return place.moments.spread() * Math.sqrt(variance) / sheet.densities[level];
  }

  /** Returns the root mean square over the range; boundaries and corners have more. */
  @Override
  public double coverageError(int level) {
    int size = sheets.stream().mapToInt(sheet -> sheet.coefficients[level].length).max().orElse(0);
    return Math.sqrt(levels[level] * (1 - levels[level]) * size / (double) Math.max(1, toys));
  }
}
