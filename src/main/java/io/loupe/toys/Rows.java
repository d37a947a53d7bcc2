package io.loupe.toys;

import java.io.Serializable;
import java.util.List;
import java.util.function.LongConsumer;

/** Rows of numbers that are made once, stay where they were made, and are gone over many times. */
public interface Rows extends AutoCloseable {
  /** Makes the rows. A row depends on its index alone. */
  interface Maker extends Serializable {
    /** Returns what the rows are for, to name them to the user. */
    String purpose();

    int count();

    /** Returns the toys that all the rows take. */
    long toys();

    Cost cost();

    /** Makes a row, telling {@code progress} of its toys; that may throw to stop. */
    double[] row(int index, LongConsumer progress);
  }

  /** Turns a row into a vector. */
  interface Mapping extends Serializable {
    double[] of(double[] row);
  }

  /** Adds a row's part to a sum. */
  interface Summand extends Serializable {
    void add(double[] row, double[] sum);
  }

  /** Returns Σ x·xᵀ of the rows' vectors, as a flat array. */
  double[] gram(int length, Mapping mapping);

  double[] sum(int length, Summand summand);

  /** Returns the rows themselves, in order. They must be few and short. */
  List<double[]> collect();

  @Override
  default void close() {}
}
