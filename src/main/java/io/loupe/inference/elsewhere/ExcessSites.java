package io.loupe.inference.elsewhere;

import io.loupe.inference.TailSamplingPoints;
import io.loupe.numeric.Box;
import io.loupe.numeric.Sorted;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Where one point's toys are drawn: from no signal, whose toys bound every weight, out to where a
 * given q₀ is ordinary.
 *
 * @param noSignal which of the sites that is
 */
record ExcessSites(List<double[]> sites, int noSignal) implements Serializable {
  /** In standard deviations of the toys. Wider than for one p-value, as every point has sites. */
  private static final double SPACING = 1.5;

  private static final int MOST_ON_A_SIDE = 20;

  static ExcessSites of(SearchPoint point, double q0) {
    TestStatistics statistics = point.statistics();
    if (statistics.numerics().isUnimodalLine()) {
      double[] ladder = ladder(statistics, Math.sqrt(q0));
      return new ExcessSites(
          Arrays.stream(ladder).mapToObj(mu -> new double[] {mu}).toList(),
          Arrays.binarySearch(ladder, 0));
    }
    double[] zero = point.noSignal();
    double[] best = statistics.evaluate(point.data()).best().point();
    List<double[]> sites = TailSamplingPoints.about(statistics, zero, best, q0);
    return new ExcessSites(sites, sites.indexOf(zero));
  }

  private static double[] ladder(TestStatistics statistics, double z) {
    Box range = statistics.range();
    SigmaScale widths = SigmaScale.of(statistics.model());
    double sigma = widths.sigma(0);
    double low = Math.max(range.low(0), -z * sigma);
    double high = 0;
    if (range.high(0) > 0) {
      // A fit that stops at h < z standard deviations has q₀ = 2hx − h² for an excess of x.
      double h = Math.min(z, range.high(0) / sigma);
      double excess = Math.min(2 * z, (z * z + h * h) / (2 * h));
      high = Math.min(widths.above(0, excess), 10 * range.width(0));
    }
    SigmaScale scale = SigmaScale.ofToys(statistics.model());
    return Sorted.within(
        low,
        high,
        scale.steps(low, 0, SPACING, MOST_ON_A_SIDE),
        scale.steps(0, high, SPACING, MOST_ON_A_SIDE));
  }
}
