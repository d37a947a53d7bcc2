package io.loupe.inference.cls;

import io.loupe.numeric.Distribution;
import io.loupe.numeric.QuantileSketch;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The distribution of q̃ under a signal. A sketch rounds a weight under 1e-7 to nothing, so lighter
 * toys may be kept in further tiers, each of which magnifies its weights by {@link #GAIN}.
 */
record SignalTail(List<QuantileSketch> tiers) {
  private static final double GAIN = 1 << 12;

  /** Adds a toy to the first tier in which it is heavy enough, or else to the last. */
  void add(double q, double weight) {
    int tier = 0;
    double magnified = weight;
    for (; tier < tiers.size() - 1 && magnified * GAIN < 1; tier++) {
      magnified *= GAIN;
    }
    tiers.get(tier).add(q, magnified);
  }

  /** Returns the share of all weight that a tier holds. */
  private double share(int tier) {
    double all = IntStream.range(0, tiers.size()).mapToDouble(this::weight).sum();
    return all > 0 ? weight(tier) / all : 1.0 / tiers.size();
  }

  private double weight(int tier) {
    return tiers.get(tier).weight() / Math.pow(GAIN, tier);
  }

  private double sum(ToDoubleFunction<QuantileSketch> ofTier) {
    return IntStream.range(0, tiers.size())
        .mapToDouble(tier -> share(tier) * ofTier.applyAsDouble(tiers.get(tier)))
        .sum();
  }

  double above(double q) {
    return sum(tier -> Math.max(0, 1 - tier.distribution().cdf(q)));
  }

  /** Returns the error of {@link #above}, as a fraction of it. */
  double relativeError(double q) {
    double tail = above(q);
    return tail > 0 ? sum(tier -> errorAt(tier.distribution(), q)) / tail : 0;
  }

  private static double errorAt(Distribution tier, double q) {
    double below = tier.cdf(q);
    return below < 1 && tier.effectiveToys() > 0 ? tier.errorAt(below) : 0;
  }

  double infiniteShare() {
    return sum(QuantileSketch::infiniteShare);
  }

  /** Returns the share of each bin by its index, from the highest down. */
  NavigableMap<Integer, Double> bins() {
    NavigableMap<Integer, Double> bins = new TreeMap<>(Comparator.reverseOrder());
    for (int tier = 0; tier < tiers.size(); tier++) {
      double share = share(tier);
      tiers
          .get(tier)
          .bins()
          .forEach(bin -> bins.merge(bin.index(), share * bin.share(), Double::sum));
    }
    return bins;
  }
}
