package io.loupe.model.terms;

import io.loupe.numeric.Box;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which parameters of a {@link TermModel} are of interest, and which are profiled. A <em>full</em>
 * point has a value for each of both kinds.
 *
 * @param interest the axes of the parameters of interest, in the order of a point
 * @param ranges a range for every axis, of which those of interest mean nothing
 */
public record ParameterSplit(int[] interest, Box ranges) implements Serializable {
  /** Returns the axes that are profiled. */
  public int[] profiled() {
    return IntStream.range(0, ranges.dimension())
        .filter(axis -> Arrays.stream(interest).noneMatch(own -> own == axis))
        .toArray();
  }

  /** Returns the values of the parameters of interest at a full point. */
  double[] point(double[] full) {
    return Arrays.stream(interest).mapToDouble(axis -> full[axis]).toArray();
  }

  /** Returns a full point with other values for the parameters of interest. */
  double[] moved(double[] full, double[] point) {
    double[] moved = full.clone();
    for (int i = 0; i < interest.length; i++) {
      moved[interest[i]] = point[i];
    }
    return moved;
  }

  /** Returns the full points whose parameters of interest lie in a box. */
  Box full(Box box) {
    Box full = ranges;
    for (int i = 0; i < interest.length; i++) {
      full = full.with(interest[i], box.low(i), box.high(i));
    }
    return full;
  }

  /** Returns the full points that share these values of the parameters of interest. */
  Box slice(double... point) {
    return full(new Box(point, point));
  }
}
