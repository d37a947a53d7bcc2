package io.loupe.numeric.plane;

import java.math.BigInteger;
import java.util.Comparator;

/** A place in the unit square, rounded so that tests of side and circle can be exact. */
record LatticePoint(long x, long y) {
  static final Comparator<LatticePoint> LEFT_TO_RIGHT =
      Comparator.comparingLong(LatticePoint::x).thenComparingLong(LatticePoint::y);

  /** Products of two differences then fit in a long. */
  private static final double STEPS = 1 << 30;

  static LatticePoint nearest(double x, double y) {
    return new LatticePoint(Math.round(x * STEPS), Math.round(y * STEPS));
  }

  /** Twice the area of the triangle from here to a and b: positive if that is anticlockwise. */
  long cross(LatticePoint a, LatticePoint b) {
    return (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);
  }

  long dot(LatticePoint a, LatticePoint b) {
    return (a.x - x) * (b.x - x) + (a.y - y) * (b.y - y);
  }

  /** Whether this is strictly inside the circle through an anticlockwise triangle. */
  boolean insideCircle(LatticePoint a, LatticePoint b, LatticePoint c) {
    return lifted(a, b, c).add(lifted(b, c, a)).add(lifted(c, a, b)).signum() > 0;
  }

  private BigInteger lifted(LatticePoint a, LatticePoint b, LatticePoint c) {
    return BigInteger.valueOf(dot(a, a)).multiply(BigInteger.valueOf(cross(b, c)));
  }
}
