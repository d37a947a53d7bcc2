package io.loupe.statistic;

import io.loupe.InputException;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The density f of the focused statistic: a product of one factor for each parameter. */
public record Focus(String name, List<Factor> factors) implements Serializable {

  /** Cuts one shape for each parameter to the range, and normalises it there. */
  public static Focus of(String name, List<Shape> shapes, Box range) {
    List<Factor> factors = new ArrayList<>();
    for (int axis = 0; axis < range.dimension(); axis++) {
      Shape shape = shapes.get(axis);
      String span = Numbers.show(range.low(axis)) + ":" + Numbers.show(range.high(axis));
      if (shape instanceof Shape.VonMises
          && range.width(axis) > 2 * Math.PI * Shape.VonMises.MOST_TURNS) {
        throw new InputException(
            "focus '%s' is for an angle, but the range %s has over %s turns; give it in radians"
                .formatted(name, span, Shape.VonMises.MOST_TURNS));
      }
      Factor factor = new Factor(shape, range.low(axis), range.high(axis));
      if (!factor.hasWeight()) {
        throw new InputException(
            "focus '%s' has no weight in the range %s; move or widen the focus, or change --range"
                .formatted(name, span));
      }
      factors.add(factor);
    }
    return new Focus(name, List.copyOf(factors));
  }

  /** Returns the box outside which the density is zero. */
  public Box support() {
    double[] low = new double[factors.size()];
    double[] high = new double[factors.size()];
    for (int axis = 0; axis < low.length; axis++) {
      low[axis] = factors.get(axis).low;
      high[axis] = factors.get(axis).high;
    }
    return new Box(low, high);
  }

  public double logDensity(double... point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      sum += factors.get(axis).logDensity(point[axis]);
    }
    return sum;
  }
}
