package io.loupe.study.capped;

import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the multipliers of the cap on a pool, by raising each where the loss is too great. */
final class Multipliers {
  /** The change of ln λ for each unit of excess loss, and the most in one round. */
  private static final double RATE = 4;

  private static final double LONGEST_STEP = 0.3;

  /** λ starts with this much mass in all, beside the spike's 1, and stays within these bounds. */
  private static final double FIRST_MASS = 1;

  private static final double LEAST_LOG = -40;
  private static final double MOST_LOG = 12;

  /** With few counts the rounds never settle. The best counts an excess loss so many times. */
  private static final double PENALTY = 10;

  /** The masses of a focus at the nodes, and its mean length there over the likelihood ratio's. */
  record Solution(double[] masses, double[] ratios) {}

  private final PoolLengths lengths;
  private final double[] plain;
  private final double[] spike;
  private final double[] logs;

  /** Takes the weight of each node in the objective. */
  Multipliers(PoolLengths lengths, double[] spike) {
    this.lengths = lengths;
    this.spike = spike;
    plain = lengths.ofRatio();
    logs = new double[spike.length];
    Arrays.fill(logs, Math.log(FIRST_MASS / logs.length));
  }

  /** Goes on from where it stopped last, with a cap on the ratio at each node. */
  Solution solve(double[] caps, int rounds) {
    double scale = objective(plain);
    Solution best = new Solution(spike, caps);
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      double[] masses = each(node -> spike[node] + Math.exp(logs[node]) * scale / plain[node]);
      double[] own = lengths.ofFocus(masses);
      double[] ratios = each(node -> own[node] / plain[node]);
      double excess = Arrays.stream(each(node -> ratios[node] - caps[node])).max().orElseThrow();
      double merit = objective(own) / scale + PENALTY * Math.max(0, excess);
      if (merit < least) {
        least = merit;
        best = new Solution(masses, ratios);
      }
      for (int node = 0; node < logs.length; node++) {
        double step =
            Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, RATE * (ratios[node] - caps[node])));
        logs[node] = Math.max(LEAST_LOG, Math.min(MOST_LOG, logs[node] + step));
      }
    }
    return best;
  }

  private double objective(double[] atNodes) {
    return Points.dot(spike, atNodes);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, logs.length).mapToDouble(value).toArray();
  }
}
