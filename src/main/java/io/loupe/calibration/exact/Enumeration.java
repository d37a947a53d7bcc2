package io.loupe.calibration.exact;

import io.loupe.numeric.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Lists the counts that are within a factor e^depth of the likeliest at any of some anchors. */
public final class Enumeration {
  /** Outcomes with more counts than this are not listed at all. */
  public static final int MOST_COUNTS = 40;

  /** Bounds the memory of the table of log-probabilities: 40 MB. */
  private static final long MOST_TABLE_ENTRIES = 5_000_000;

  /** The search gives up after so many additions for each outcome that it may find. */
  private static final long WORK_FOR_OUTCOME = 2000;

  private final double depth;
  private final int limit;
  private final int[] smallest;

  /** For each bin, count and anchor: ln P(count) − ln P(likeliest count). */
  private final double[][][] falls;

  private final List<int[]> found = new ArrayList<>();
  private long work;

  private Enumeration(int bins, double depth, int limit) {
    this.depth = depth;
    this.limit = limit;
    smallest = new int[bins];
    falls = new double[bins][][];
  }

  /**
   * Returns the outcomes, unless there are more than {@code limit}.
   *
   * @param rates for each anchor, the mean of each count
   * @param depth −ln of the probability that may be neglected, roughly
   */
  public static Optional<List<int[]>> of(double[][] rates, double depth, int limit) {
    int bins = rates[0].length;
    if (logFewest(rates) > Math.log(limit)) {
      return Optional.empty();
    }
    Enumeration enumeration = new Enumeration(bins, depth + 0.7 * bins, limit);
    for (int bin = 0; bin < bins; bin++) {
      if (!enumeration.tabulate(rates, bin)) {
        return Optional.empty();
      }
    }
    return enumeration.visit(0, new int[bins], new double[rates.length])
        ? Optional.of(enumeration.found)
        : Optional.empty();
  }

  /** There are at least as many outcomes as it takes of the likeliest one to sum to 1. */
  private static double logFewest(double[][] rates) {
    return Arrays.stream(rates)
        .mapToDouble(anchor -> -Arrays.stream(anchor).map(Enumeration::logTop).sum())
        .max()
        .orElseThrow();
  }

  private static double logTop(double rate) {
    return Draws.logPoisson(Math.floor(rate), rate);
  }

  private boolean tabulate(double[][] anchors, int bin) {
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (double[] anchor : anchors) {
      double rate = anchor[bin];
      double reach = Math.sqrt(2 * depth * rate);
      low = Math.min(low, Math.max(0, Math.floor(rate - reach - 2)));
      high = Math.max(high, Math.ceil(rate + reach + depth));
    }
    if (high > Integer.MAX_VALUE
        || (high - low) * anchors.length * smallest.length > MOST_TABLE_ENTRIES) {
      return false;
    }
    smallest[bin] = (int) low;
    falls[bin] = new double[(int) (high - low) + 1][anchors.length];
    for (int a = 0; a < anchors.length; a++) {
      double rate = anchors[a][bin];
      double top = logTop(rate);
      for (int i = 0; i < falls[bin].length; i++) {
        falls[bin][i][a] = Draws.logPoisson(low + i, rate) - top;
      }
    }
    return true;
  }

  private boolean visit(int bin, int[] counts, double[] fallen) {
    if (bin == counts.length) {
      found.add(counts.clone());
      return found.size() <= limit;
    }
    work += (long) falls[bin].length * fallen.length;
    if (work > WORK_FOR_OUTCOME * limit) {
      return false;
    }
    double[] further = new double[fallen.length];
    for (int i = 0; i < falls[bin].length; i++) {
      boolean likely = false;
      for (int a = 0; a < fallen.length; a++) {
        further[a] = fallen[a] + falls[bin][i][a];
        likely |= further[a] >= -depth;
      }
      counts[bin] = smallest[bin] + i;
      if (likely && !visit(bin + 1, counts, further)) {
        return false;
      }
    }
    return true;
  }
}
