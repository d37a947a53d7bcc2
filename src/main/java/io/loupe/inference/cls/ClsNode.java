package io.loupe.inference.cls;

import io.loupe.numeric.Distribution;
import io.loupe.numeric.QuantileSketch;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Summary;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.StatUtils;

/** The distribution of q̃ at one μ, under that μ and under no signal, and the data's q̃ there. */
record ClsNode(QuantileSketch signal, QuantileSketch background, double observed) {
  /** How many errors a quantile is moved, to see whether another outcome could have been it. */
  static final double DOUBT = 3;

  /** Reads a node of a job from the replicas first to end − 1. */
  static ClsNode of(ClsJob job, Summary summary, int node, int first, int end) {
    return new ClsNode(
        job.merged(summary, node, true, first, end),
        job.merged(summary, node, false, first, end),
        job.observed()[node]);
  }

  /** Returns the six values of CLs, with each quantile moved by some of its errors. */
  double[] cls(ClsQuestion question, double shift, boolean otherEdge) {
    double[] cls = new double[Limit.CURVES];
    Distribution underNull = background.distribution();
    double least = TestStatistics.lessTies(observed);
    double tail = 1 - underNull.cdf(least);
    double signalTail = Math.max(0, 1 - signal.distribution().cdf(least));
    cls[0] = tail > 1e-12 ? Math.min(1, signalTail / tail) : 1;
    ClsSpread spread = new ClsSpread(signal, background, otherEdge);
    for (int curve = 1; curve < Limit.CURVES; curve++) {
      double level = question.quantile(curve);
      double moved = shift == 0 ? level : level + shift * underNull.errorAt(1 - level);
      cls[curve] = spread.quantile(Math.max(level / 2, Math.min((1 + level) / 2, moved)));
    }
    return cls;
  }

  /** Returns the relative error of a curve's signal tail, without what cancels in the ratio. */
  double signalTailError(ClsQuestion question, int curve) {
    Distribution underSignal = signal.distribution();
    double q =
        curve == 0 ? observed : background.distribution().quantile(1 - question.quantile(curve));
    double below = underSignal.cdf(TestStatistics.lessTies(q));
    return below < 1 ? underSignal.errorAt(below) / (1 - below) : 0;
  }

  /**
   * Returns the error that more toys would lessen, of a number that was read from all replicas.
   *
   * @param replicas the number as each replica alone gives it
   * @param doubted how far it goes when the quantiles are moved by {@link #DOUBT} errors
   * @param fromSignalTail its error from the signal tail alone
   */
  static double noise(double[] replicas, double doubted, DoubleSupplier fromSignalTail) {
    // Replicas that flip between two outcomes spread far less than the step between them.
    double error =
        Math.max(Math.sqrt(StatUtils.variance(replicas) / replicas.length), doubted / DOUBT);
    // Eight replicas can agree by luck. A formula that has no luck in it may double their error.
    return Double.isNaN(error)
        ? Double.POSITIVE_INFINITY
        : Math.max(error, Math.min(2 * error, fromSignalTail.getAsDouble()));
  }
}
