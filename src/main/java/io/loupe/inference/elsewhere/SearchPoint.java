package io.loupe.inference.elsewhere;

import io.loupe.statistic.TestStatistics;
import java.io.Serializable;

/**
 * One signal hypothesis of a search.
 *
 * @param name what messages call it
 * @param statistics its model, which draws toys as the user asked, and its range
 * @param data the observed data, in that model's layout
 */
public record SearchPoint(String name, TestStatistics statistics, double[] data)
    implements Serializable {

  /** The likelihood ratio of the data against no signal. */
  public double q0() {
    return statistics.evaluate(data).value(0, noSignal());
  }

  double[] noSignal() {
    return new double[statistics.dimension()];
  }
}
