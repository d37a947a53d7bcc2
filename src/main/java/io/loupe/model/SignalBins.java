package io.loupe.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The bins of a template model that bear on μ. Bins without signal cancel in every statistic, and
 * bins with the same b/s are merged, their sum being sufficient. They are ordered by the μ at which
 * their rate is zero, so nothing depends on the order in the file.
 */
public final class SignalBins implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double SAME_RATIO = 1e-13;

  private final double[] signal;
  private final double[] background;
  private final int[] groupOfBin;

  SignalBins(double[] allSignal, double[] allBackground) {
    Integer[] order =
        IntStream.range(0, allSignal.length)
            .filter(bin -> allSignal[bin] != 0)
            .boxed()
            .sorted(Comparator.comparingDouble(bin -> 0.0 - allBackground[bin] / allSignal[bin]))
            .toArray(Integer[]::new);
    groupOfBin = new int[allSignal.length];
    Arrays.fill(groupOfBin, -1);
    double[] s = new double[order.length];
    double[] b = new double[order.length];
    int group = -1;
    double groupRatio = Double.NaN;
    for (int bin : order) {
      double ratio = allBackground[bin] / allSignal[bin];
      if (!(Math.abs(ratio - groupRatio) <= SAME_RATIO * Math.abs(ratio))) {
        group++;
        groupRatio = ratio;
      }
      // The rate is |μs + b|, so the sign of the pair is free: make every signal positive.
      s[group] += Math.abs(allSignal[bin]);
      b[group] += Math.signum(allSignal[bin]) * allBackground[bin];
      groupOfBin[bin] = group;
    }
    signal = Arrays.copyOf(s, group + 1);
    background = Arrays.copyOf(b, group + 1);
  }

  public int size() {
    return signal.length;
  }

  /** Returns s, which is positive. */
  public double signal(int bin) {
    return signal[bin];
  }

  /** Returns μs + b, whose absolute value is the rate. */
  public double signedRate(int bin, double mu) {
    return mu * signal[bin] + background[bin];
  }

  public double rate(int bin, double mu) {
    return Math.abs(signedRate(bin, mu));
  }

  /** Returns the μ at which the rate of a bin passes through zero. It ascends with the bin. */
  public double kink(int bin) {
    return 0.0 - background[bin] / signal[bin];
  }

  /** Sums counts in the model's own bins into these. */
  public double[] merge(double[] counts) {
    double[] merged = new double[signal.length];
    for (int bin = 0; bin < groupOfBin.length; bin++) {
      if (groupOfBin[bin] >= 0) {
        merged[groupOfBin[bin]] += counts[bin];
      }
    }
    return merged;
  }

  /** Returns the likelihood of counts in these bins. */
  public Likelihood likelihood(double[] merged) {
    return new TemplateLikelihood(this, merged);
  }
}
