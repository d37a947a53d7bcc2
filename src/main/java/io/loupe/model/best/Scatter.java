package io.loupe.model.best;

import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Values of all parameters, and their covariance as a sum Σ d·dᵀ over independent deviations d of
 * 1σ. No matrix of all parameters is needed, and the deviations are made as they are used.
 */
public record Scatter(double[] centre, Supplier<Stream<Deviation>> deviations) {
  /** How the entries of a deviation go together. */
  public enum Reach {
    /** They move as one. */
    JOINT,
    /** Each acts on one bin, and the bins move independently. */
    BY_BIN,
    /** They move as one and without limit, since the data do not measure this direction. */
    UNLIMITED
  }

  /** A change of each parameter. */
  public record Deviation(double[] step, Reach reach) {}
}
