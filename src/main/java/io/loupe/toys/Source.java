package io.loupe.toys;

import io.loupe.statistic.Statistics;
import java.util.List;

/**
 * Where toys are drawn, and what is wanted of them beyond T at that point.
 *
 * @param scan other points at which T is wanted; for one parameter they ascend
 */
public record Source(
    Statistics statistics,
    double[] truth,
    List<double[]> scan,
    boolean weights,
    boolean keepsData) {

  public static Source at(Statistics statistics, double... truth) {
    return new Source(statistics, truth, List.of(), false, false);
  }

  public Source scanning(List<double[]> points) {
    return new Source(statistics, truth, points, weights, keepsData);
  }

  /** Also asks for the density of each toy at the scan points. */
  public Source weighted() {
    return new Source(statistics, truth, scan, true, keepsData);
  }

  public Source keepingData() {
    return new Source(statistics, truth, scan, weights, true);
  }
}
