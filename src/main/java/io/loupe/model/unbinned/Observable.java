package io.loupe.model.unbinned;

import java.io.Serializable;

/** A quantity measured for each event, with its two densities, which share one range. */
public record Observable(String name, Density signal, Density background) implements Serializable {
  public Observable {
    if (signal.low != background.low || signal.high != background.high) {
      throw new IllegalArgumentException("the densities of " + name + " differ in range");
    }
  }

  public double low() {
    return signal.low;
  }

  public double high() {
    return signal.high;
  }

  /** Returns ln(background / signal) of the densities, which is +∞ wherever there is no signal. */
  double logRatio(double x) {
    double logSignal = signal.logAt(x);
    return logSignal == Double.NEGATIVE_INFINITY
        ? Double.POSITIVE_INFINITY
        : background.logAt(x) - logSignal;
  }
}
