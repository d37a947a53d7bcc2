package io.loupe.calibration.worst;

import java.io.Serializable;

/**
 * What the search says of one statistic and level at one μ.
 *
 * @param critical C for the data. Without data, that which trials can share and be rejected as
 *     often
 * @param noise the Monte Carlo error of the coverage
 * @param profiled p̂ of the data, or NaN without data
 * @param adjusted their adjusted p-value, or NaN. If p̂ is 0 it is an upper bound
 * @param adjustedError its Monte Carlo error, as a share of it
 * @param level at which a trial's own profiled toys give the same test
 * @param shortfall by how much profiled toys alone can cover too seldom
 */
public record Verdict(
    double critical,
    double criticalError,
    double noise,
    double profiled,
    double adjusted,
    double adjustedError,
    double level,
    double shortfall)
    implements Serializable {
  static final int LENGTH = 8;

  double[] numbers() {
    return new double[] {
      critical, criticalError, noise, profiled, adjusted, adjustedError, level, shortfall
    };
  }

  static Verdict read(double[] row, int at) {
    return new Verdict(
        row[at],
        row[at + 1],
        row[at + 2],
        row[at + 3],
        row[at + 4],
        row[at + 5],
        row[at + 6],
        row[at + 7]);
  }
}
