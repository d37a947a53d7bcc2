package io.loupe.numeric.space;

import io.loupe.numeric.Box;

/** Arithmetic on short vectors. */
public final class Points {
  private Points() {}

  /** Returns the dot product, over the length of the first. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns from + scale·step. */
  public static double[] plus(double[] from, double scale, double[] step) {
    double[] sum = new double[from.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = from[i] + scale * step[i];
    }
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** Returns a copy with one coordinate replaced. */
  public static double[] with(double[] point, int axis, double value) {
    double[] moved = point.clone();
    moved[axis] = value;
    return moved;
  }

  /** Returns factor / width² for each axis: the curvature that the box alone amounts to. */
  public static double[] floors(Box box, double factor) {
    double[] floors = new double[box.dimension()];
    for (int axis = 0; axis < floors.length; axis++) {
      floors[axis] = box.width(axis) > 0 ? factor / (box.width(axis) * box.width(axis)) : 1;
    }
    return floors;
  }
}
