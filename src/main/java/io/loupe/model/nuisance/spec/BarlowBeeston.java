package io.loupe.model.nuisance.spec;

import java.io.Serializable;

/**
 * The one parameter v for the simulation's error in a bin: the rate is Y + v·E, where E² = Σ (c·e)²
 * over the cells, with factors c and nominal errors e (Conway, arXiv:1103.0354, §5).
 *
 * @param datum the position of v's auxiliary measurement in a data set
 * @param variances e² for each of the cells
 */
record BarlowBeeston(int parameter, int bin, int datum, int[] cells, double[] variances)
    implements Serializable {
  double error(double[] cellFactor) {
    double sum = 0;
    for (int k = 0; k < cells.length; k++) {
      sum += cellFactor[cells[k]] * cellFactor[cells[k]] * variances[k];
    }
    return Math.sqrt(sum);
  }

  /** Returns the best v for some data. The rate M solves M² − (Y + aE − E²)·M − nE² = 0. */
  double best(double[] data, double sum, double error) {
    double count = data[bin];
    double measured = data[datum];
    if (error == 0) {
      return measured;
    }
    if (count == 0) {
      // Nothing is gained below a rate of 0.
      return Math.max(measured - error, Math.min(measured, -sum / error));
    }
    double linear = sum + error * (measured - error);
    double product = count * error * error;
    double root = Math.sqrt(linear * linear + 4 * product);
    double rate = linear > 0 ? (linear + root) / 2 : 2 * product / (root - linear);
    // Each form is free of cancellation where it is used.
    return linear > 0 ? measured + error * (count / rate - 1) : (rate - sum) / error;
  }
}
