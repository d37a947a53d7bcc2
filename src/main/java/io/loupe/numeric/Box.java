package io.loupe.numeric;

import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A closed range on each of one or more axes. */
public final class Box implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] low;
  private final double[] high;

  public Box(double[] low, double[] high) {
    this.low = low.clone();
    this.high = high.clone();
  }

  public static Box of(double low, double high) {
    return new Box(new double[] {low}, new double[] {high});
  }

  public int dimension() {
    return low.length;
  }

  public double low(int axis) {
    return low[axis];
  }

  public double high(int axis) {
    return high[axis];
  }

  public double width(int axis) {
    return high[axis] - low[axis];
  }

  public double clamp(int axis, double value) {
    return Math.max(low[axis], Math.min(high[axis], value));
  }

  public boolean contains(double[] point) {
    for (int axis = 0; axis < low.length; axis++) {
      if (!(point[axis] >= low[axis] && point[axis] <= high[axis])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return IntStream.range(0, low.length)
        .mapToObj(axis -> Numbers.show(low[axis]) + ":" + Numbers.show(high[axis]))
        .collect(Collectors.joining(", "));
  }
}
