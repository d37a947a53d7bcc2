package io.loupe.io.combine.files;

import java.util.Arrays;

/**
 * A histogram of one axis, without underflow or overflow.
 *
 * @param axis what the edges measure, or nothing
 */
public record CardHistogram(double[] contents, double[] errors, double[] edges, String axis) {
  public int bins() {
    return contents.length;
  }

  /** Returns the sum of the bins, whatever their widths. */
  public double integral() {
    return Arrays.stream(contents).sum();
  }
}
