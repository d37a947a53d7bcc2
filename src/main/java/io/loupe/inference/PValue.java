package io.loupe.inference;

import io.loupe.numeric.Normal;
import java.io.Serializable;

/**
 * A p-value, kept as a logarithm since it can lie below the smallest double.
 *
 * @param bound whether no toy was as extreme as the data, so that this is only an upper bound
 */
public record PValue(double log, double relativeError, boolean bound) implements Serializable {
  public static PValue exactly(double log) {
    return new PValue(Math.min(0, log), 0, false);
  }

  /** Returns p, which is 0 only if the data are impossible. */
  public double p() {
    return log == Double.NEGATIVE_INFINITY ? 0 : Math.max(Double.MIN_NORMAL, Math.exp(log));
  }

  public boolean underflows() {
    return p() == Double.MIN_NORMAL;
  }

  public double error() {
    return relativeError * p();
  }

  /** Returns the one-sided significance, and 0 where p is over ½: a deficit is no evidence. */
  public double z() {
    return Math.max(0, Normal.fromLogTail(log));
  }
}
