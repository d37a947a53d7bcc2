package io.loupe.inference.cls;

import io.loupe.numeric.QuantileSketch;
import io.loupe.numeric.Roots;
import java.util.List;
import java.util.NavigableMap;

/**
 * The distribution of CLs under no signal at one μ, from two sketches of q̃ with the same bins.
 *
 * <p>With few events CLs does not fall steadily with q̃, so a quantile of CLs is not CLs at a
 * quantile of q̃. Within a bin, ln CLs is taken to run evenly between its values at the edges. An
 * atom has the value at its bin's lower edge, where it counts in both tails.
 */
final class ClsSpread {
  /** Stands for ln 0, which no limit depends on. */
  static final double LEAST_LOG = -30;

  private final double[] shares;
  private final double[] lows;
  private final double[] highs;

  /**
   * Takes whether an atom that shares its bin is put at the other edge, to see what that changes.
   */
  ClsSpread(SignalTail underSignal, QuantileSketch underNull, boolean otherEdge) {
    List<QuantileSketch.Bin> bins = underNull.bins();
    NavigableMap<Integer, Double> signalBins = underSignal.bins();
    shares = bins.stream().mapToDouble(QuantileSketch.Bin::share).toArray();
    lows = new double[shares.length];
    highs = new double[shares.length];
    double signal = underSignal.infiniteShare();
    double background = 0;

    for (int i = shares.length - 1; i >= 0; i--) {
      while (!signalBins.isEmpty() && signalBins.firstKey() > bins.get(i).index()) {
        signal += signalBins.pollFirstEntry().getValue();
      }
      double upper = logRatio(signal, background);
      if (signalBins.containsKey(bins.get(i).index())) {
        signal += signalBins.pollFirstEntry().getValue();
      }
      QuantileSketch.Bin bin = bins.get(i);
      boolean last = background == 0;
      background += shares[i];
      double lower = logRatio(signal, background);
      if (bin.atom() || last) {
        lower = otherEdge && !bin.single() && !last ? upper : lower;
        upper = lower;
      }
      lows[i] = Math.min(lower, upper);
      highs[i] = Math.max(lower, upper);
    }
  }

  private static double logRatio(double signal, double background) {
    return Math.max(LEAST_LOG, Math.min(0, Math.log(signal / background)));
  }

  /** Returns the least CLs that this share of the toys do not exceed. */
  double quantile(double level) {
    return Math.exp(Roots.edge(log -> below(log) >= level, 0, LEAST_LOG, 1e-7));
  }

  private double below(double log) {
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      if (log >= highs[i]) {
        sum += shares[i];
      } else if (log > lows[i]) {
        sum += shares[i] * (log - lows[i]) / (highs[i] - lows[i]);
      }
    }
    return sum;
  }
}
