package io.loupe.analysis.scan;

import io.loupe.numeric.Normal;
import io.loupe.numeric.plane.PlanePoint;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where CLs at one signal strength lies under α.
 *
 * @param cls the six values at each point, which are NaN at one that failed
 */
public record Exclusion(ScanGrid grid, List<double[]> cls, double alpha) {
  public static final int OBSERVED = 0;
  public static final int MINUS_SIGMA = 2;
  public static final int MEDIAN = 3;
  public static final int PLUS_SIGMA = 4;

  /** The curves whose contours are drawn. */
  public static final List<Integer> DRAWN = List.of(OBSERVED, MINUS_SIGMA, MEDIAN, PLUS_SIGMA);

  /** In z. The formulas are about this far from toys where only a few events are expected. */
  private static final double DOUBT = 0.5;

  /** Keep z finite, and the same for every method, where CLs is 1 or too small for toys to tell. */
  private static final double LEAST_CLS = 1e-13;

  private static final double GREATEST_CLS = 0.999;

  /** Returns by how much z = Φ⁻¹(1 − CLs) lies above that of α. It is positive where excluded. */
  public IntToDoubleFunction excess(int curve) {
    return point -> {
      double value = cls.get(point)[curve];
      return Double.isNaN(value)
          ? value
          : Normal.quantile(alpha)
              - Normal.quantile(Math.max(LEAST_CLS, Math.min(GREATEST_CLS, value)));
    };
  }

  /** Returns the lines of a contour, which have the excluded side on their left. */
  public List<List<PlanePoint>> contour(Panel plane, int curve) {
    return plane.over(excess(curve)).contours(0);
  }

  /**
   * Returns the points that could move a contour: those between which it is interpolated, and those
   * so near it that toys may put them on its other side.
   */
  public Set<Integer> pointsNearContours() {
    Set<Integer> near = new TreeSet<>();
    for (int curve : DRAWN) {
      IntToDoubleFunction excess = excess(curve);
      grid.indices().stream()
          .filter(point -> Math.abs(excess.applyAsDouble(point)) < DOUBT)
          .forEach(near::add);
      for (Panel panel : grid.panels()) {
        double[] own = panel.members().stream().mapToDouble(excess::applyAsDouble).toArray();
        IntStream.range(0, own.length)
            .filter(i -> panel.mesh().neighbours(i).stream().anyMatch(j -> own[i] * own[j] <= 0))
            .forEach(i -> near.add(panel.members().get(i)));
      }
    }
    return near;
  }
}
