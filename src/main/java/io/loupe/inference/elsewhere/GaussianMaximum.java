package io.loupe.inference.elsewhere;

import io.loupe.inference.PValue;
import io.loupe.numeric.Draws;
import io.loupe.numeric.Normal;
import io.loupe.numeric.RandomStreams;
import io.loupe.numeric.space.DampedCholesky;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The tail of the largest of N correlated standard normal variables: N·P(x ≥ z) times the mean of
 * 1/S, where one variable is drawn above z and S of them then are. The error does not grow with z.
 */
final class GaussianMaximum {
  /** A draw takes N² steps. This many in all are about a second. */
  private static final double STEPS = 4e8;

  private static final int LEAST_DRAWS = 400;
  private static final int MOST_DRAWS = 20_000;

  /** On the diagonal, since points that are alike make the matrix singular. */
  private static final double JITTER = 1e-9;

  private GaussianMaximum() {}

  static PValue tail(double[][] correlations, double z, long seed) {
    int size = correlations.length;
    double[] jitter = new double[size];
    Arrays.fill(jitter, JITTER);
    double[] matrix = Arrays.stream(correlations).flatMapToDouble(Arrays::stream).toArray();
    double[] lower = DampedCholesky.of(matrix, jitter).lower();
    UniformRandomProvider random = RandomStreams.of(seed, "gaussian maximum", 0);
    double logTail = Normal.logTail(z);
    double draws = Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, STEPS / size / size));
    SummaryStatistics trials = new SummaryStatistics();
    double[] white = new double[size];
    double[] x = new double[size];
    for (int draw = 0; draw < draws; draw++) {
      Arrays.setAll(white, j -> Draws.normal(random));
      Arrays.setAll(x, j -> Points.dot(lower, j * size, white, 0, j + 1));
      double sum = 0;
      for (int j = 0; j < size; j++) {
        double raised = Normal.fromLogTail(logTail + Math.log1p(-random.nextDouble()));
        sum += 1.0 / excesses(x, j, raised, correlations[j], z);
      }
      trials.addValue(sum);
    }
    double error = trials.getStandardDeviation() / Math.sqrt((double) trials.getN());
    return new PValue(
        Math.min(0, logTail + Math.log(trials.getMean())), error / trials.getMean(), false);
  }

  /**
   * Moves variable j to a value and the others by their regression on it, which conditions them.
   */
  private static int excesses(double[] x, int j, double value, double[] correlations, double z) {
    int count = 1;
    for (int k = 0; k < x.length; k++) {
      count += k != j && x[k] + correlations[k] * (value - x[j]) >= z ? 1 : 0;
    }
    return count;
  }
}
