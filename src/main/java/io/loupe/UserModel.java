package io.loupe;

import java.io.Serializable;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A model of your own, for {@code class:NAME} or {@link Loupe#of(UserModel)}.
 *
 * <p>A point has a value for each parameter. A data set is any array of numbers that the model can
 * read, of fixed length or not. One instance is copied to the executors and used by several threads
 * at once, so it must not change, and must not change the arrays that it is given.
 */
public interface UserModel extends Serializable {
  /** The random numbers of a toy. A model that uses no others gives the same result anywhere. */
  interface Random extends RandomGenerator {
    /** Draws a Poisson count, whose mean may be 0. */
    long nextPoisson(double mean);
  }

  /** Returns the names of the parameters. */
  List<String> parameters();

  /** Draws one data set at a point, into a new array. */
  double[] draw(double[] point, Random random);

  /**
   * Returns ln L of a data set at a point. A term that does not depend on the point may be left
   * out. It is −∞ where the data are impossible, and never NaN.
   */
  double logLikelihood(double[] point, double[] data);

  /**
   * Returns the Asimov data at a point: a data set, of fractional counts if need be, whose
   * likelihood peaks there and is as wide as a toy's.
   */
  double[] expected(double[] point);

  /** Returns the least value of a parameter, counted from 0, at which the model may be asked. */
  default double lowest(int parameter) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the greatest such value. Where both are finite they are the default range. */
  default double highest(int parameter) {
    return Double.POSITIVE_INFINITY;
  }
}
