package io.loupe.io.root;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A TH1 or a TH2. Its numbers are as they were stored, so contents may be negative or not finite,
 * and an outer edge infinite.
 *
 * @param edges of the bins, for each axis
 * @param binLabels for each axis, a label for each bin, or none if the axis has none
 * @param values flat, x fastest, without underflow and overflow
 * @param variances the sums of squared weights, or the absolute values if none were stored
 * @param outside the sum of the underflow and the overflow
 */
public record RootHistogram(
    String className,
    String title,
    List<double[]> edges,
    List<String> axisTitles,
    List<List<String>> binLabels,
    double[] values,
    double[] variances,
    double outside)
    implements Serializable {

  boolean hasSameBins(RootHistogram other) {
    return Arrays.deepEquals(edges.toArray(), other.edges.toArray())
        && Arrays.equals(values, other.values)
        && Arrays.equals(variances, other.variances);
  }
}
