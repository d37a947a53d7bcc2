package io.loupe.calibration.worst;

import io.loupe.numeric.Sorted;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Nuisance values along one direction through the centre, evenly spaced in σ as far as bounds
 * allow.
 *
 * @param places the distance of each from the centre, with a sign, in ascending order
 */
record GridAxis(double[] places, List<double[]> values) {
  /** A last step to a bound that is shorter than this share of the others adds no node. */
  private static final double LEAST_STEP = 0.05;

  /** The nodes from {@code first} on, and their shares in a cubic's value at some place. */
  record Stencil(int first, double[] shares) {}

  static GridAxis only(double[] centre) {
    return new GridAxis(new double[1], List.of(centre));
  }

  static GridAxis along(Directions from, double[] direction, double spacing, double extent) {
    List<Double> places = new ArrayList<>(List.of(0.0));
    List<double[]> values = new ArrayList<>(List.of(from.centre));
    for (int side : new int[] {-1, 1}) {
      double place = 0;
      double[] last = from.centre;
      double guess = spacing;
      while (place < extent - spacing / 2) {
        double[] start = last;
        DoubleFunction<double[]> moved =
            t -> from.confined(Points.plus(start, side * t, direction));
        guess = Directions.step(t -> from.whitened(moved.apply(t)), spacing, guess);
        last = moved.apply(guess);
        double step = Directions.distance(from.whitened(start), from.whitened(last));
        if (!(step > LEAST_STEP * spacing && step < 2 * spacing)) {
          break;
        }
        place += step;
        places.add(side * place);
        values.add(last);
      }
      if (side < 0) {
        Collections.reverse(places);
        Collections.reverse(values);
      }
    }
    return new GridAxis(places.stream().mapToDouble(x -> x).toArray(), values);
  }

  int size() {
    return places.length;
  }

  /**
   * Returns the top of a parabola through a log-density about its highest node.
   *
   * @param logs the log-density at each node
   */
  double peak(double[] logs, int best) {
    if (size() < 3) {
      return places[best];
    }
    int i = Math.max(1, Math.min(size() - 2, best));
    double before = (logs[i] - logs[i - 1]) / (places[i] - places[i - 1]);
    double after = (logs[i + 1] - logs[i]) / (places[i + 1] - places[i]);
    double top =
        (places[i - 1] + places[i] + (places[i + 1] - places[i - 1]) * before / (before - after))
            / 2;
    return before > after && Double.isFinite(top)
        ? Math.max(places[i - 1], Math.min(places[i + 1], top))
        : places[best];
  }

  /** Lagrange's interpolation through the four nearest nodes. */
  Stencil at(double place) {
    double[] shares = new double[Math.min(4, size())];
    int first =
        Math.max(0, Math.min(size() - shares.length, Sorted.countAtMost(places, place) - 2));
    for (int i = 0; i < shares.length; i++) {
      shares[i] = 1;
      for (int j = 0; j < shares.length; j++) {
        shares[i] *=
            i == j ? 1 : (place - places[first + j]) / (places[first + i] - places[first + j]);
      }
    }
    return new Stencil(first, shares);
  }
}
