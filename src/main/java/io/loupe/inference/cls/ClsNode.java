package io.loupe.inference.cls;

import io.loupe.numeric.Distribution;
import io.loupe.numeric.QuantileSketch;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Summary;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.StatUtils;

/** The distribution of q̃ at one μ, under that μ and under no signal, and the data's q̃ there. */
record ClsNode(SignalTail signal, QuantileSketch background, double observed) {
  /** How many errors a quantile is moved, to see whether another outcome could have been it. */
  static final double DOUBT = 3;

  /** Reads a node of a job from the replicas first to end − 1. */
  static ClsNode of(ClsJob job, Summary summary, int node, int first, int end) {
    return new ClsNode(
        job.signal(summary, node, first, end),
        job.background(summary, node, first, end),
        job.observed()[node]);
  }

  private double nullTail() {
    return 1 - background.distribution().cdf(TestStatistics.lessTies(observed));
  }

  /** Whether any toy of no signal is as extreme as the data. If none is, CLs is taken as 1. */
  boolean reachesData() {
    return nullTail() > 1e-12;
  }

  /** Returns the six values of CLs, with each quantile moved by some of its errors. */
  double[] cls(ClsQuestion question, double shift, boolean otherEdge) {
    double[] cls = new double[Limit.CURVES];
    Distribution underNull = background.distribution();
    cls[0] =
        reachesData()
            ? Math.min(1, signal.above(TestStatistics.lessTies(observed)) / nullTail())
            : 1;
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

    double q =
        curve == 0 ? observed : background.distribution().quantile(1 - question.quantile(curve));
    return signal.relativeError(TestStatistics.lessTies(q));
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
