package io.loupe.calibration.worst;

import io.loupe.model.NuisanceSpace;
import io.loupe.numeric.Box;
import io.loupe.numeric.Roots;
import io.loupe.numeric.space.DampedCholesky;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The directions in the nuisance parameters that move the distribution of T at one μ. In the
 * Gaussian limit T depends on them only through the estimate of μ and its error. So the first
 * direction is the one that best mimics a change of μ, and the second is the one that, at right
 * angles to it, changes the information on μ fastest.
 */
final class Directions {
  /** Slopes are secants over this many σ, so that they stay finite where a rate is 0. */
  private static final double SECANT = 0.5;

  /**
   * A direction whose effect, over its own σ, is less than this share of the signal's is left out.
   */
  private static final double LEAST_EFFECT = 1e-3;

  /** A kink counts if it is within so many σ, and shifts the fit of μ by so many of its own. */
  private static final double KINK_REACH = 3;

  private static final double LEAST_BEND = 0.05;

  private static final double LONGEST = 1e12;

  final double[] centre;
  private final Box bounds;
  private final Predicate<double[]> reachable;
  final NuisanceSpace space;
  final double[] point;
  private final double[] widths;

  Directions(NuisanceSpace space, double[] point, double[] start) {
    this.space = space;
    this.point = point;
    bounds = space.bounds();
    centre = bounds.clamp(start);
    widths = space.widths();
    reachable = space.reachable(point, centre);
  }

  /**
   * Returns values within the bounds, and drawn back toward the centre until the model allows them.
   */
  double[] confined(double[] values) {
    double[] inside = bounds.clamp(values);
    if (reachable.test(inside)) {
      return inside;
    }
    double[] step = Points.minus(inside, centre);
    double length = Math.sqrt(Points.dot(step, step));
    DoubleFunction<double[]> path = share -> Points.plus(centre, share, step);
    return path.apply(
        Roots.edge(share -> reachable.test(path.apply(share)), 0, 1, 1e-9 / Math.max(1, length)));
  }

  /** Returns the Asimov data in units in which each entry scatters by 1. */
  double[] whitened(double[] values) {
    return whitened(point, values);
  }

  private double[] whitened(double[] at, double[] values) {
    double[] mean = space.toys(at, values).expected();
    Arrays.setAll(mean, i -> widths[i] == 0 ? 2 * Math.sqrt(mean[i]) : mean[i] / widths[i]);
    return mean;
  }

  static double distance(double[] from, double[] to) {
    double[] step = Points.minus(to, from);
    double distance = Math.sqrt(Points.dot(step, step));
    return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
  }

  /** Returns the distance between two values of one parameter, with the others at the centre. */
  double between(int j, double low, double high) {
    return distance(whitened(Points.with(centre, j, low)), whitened(Points.with(centre, j, high)));
  }

  /** Returns how far to go along a path for the data to change by so many σ, or to its far end. */
  static double step(DoubleFunction<double[]> path, double sigmas, double guess) {
    double[] start = path.apply(0);
    return Roots.firstStep(t -> distance(start, path.apply(t)) - sigmas, guess, LONGEST, 1e-3);
  }

  /**
   * What a look at the slopes finds.
   *
   * @param directions up to two, each about 1σ long
   * @param kinks the centre with the parameters that bend much moved to their kinks, if that is
   *     another place
   */
  record Survey(List<double[]> directions, Optional<double[]> kinks) {}

  Survey survey() {
    double[] steps = new double[centre.length];
    Arrays.setAll(steps, this::secantStep);
    if (steps.length == 1) {
      return new Survey(
          steps[0] == 0 ? List.of() : List.of(new double[] {Math.abs(steps[0]) / SECANT}),
          Optional.empty());
    }
    double[] further = {
      point[0] + step(t -> whitened(new double[] {point[0] + t}, centre), SECANT, 1)
    };
    double[] here = whitened(centre);
    double[] signal = Points.minus(whitened(further, centre), here);
    double[][] slopes = new double[steps.length][];
    Arrays.setAll(slopes, j -> Points.minus(whitened(stepped(centre, j, steps)), here));
    DampedCholesky information = information(slopes);
    double[] mimic =
        Arrays.stream(slopes).mapToDouble(slope -> Points.dot(signal, slope)).toArray();
    double[] shares = information.solve(mimic);
    double[] hiding =
        confined(
            IntStream.range(0, steps.length)
                .mapToDouble(j -> centre[j] - shares[j] * steps[j])
                .toArray());
    // What is left of the signal, once the nuisance parameters hide what they can, gives its error.
    double[] there = whitened(further, hiding);
    double[] left = Points.minus(there, here);
    double[] inform = new double[steps.length];
    Arrays.setAll(
        inform,
        j ->
            Points.dot(
                left,
                Points.minus(
                    Points.minus(whitened(further, stepped(hiding, j, steps)), there), slopes[j])));
    return new Survey(
        orthonormal(List.of(mimic, inform), information, steps),
        steps.length > 2 ? kinks(steps, left) : Optional.empty());
  }

  private static List<double[]> orthonormal(
      List<double[]> gradients, DampedCholesky information, double[] steps) {
    List<double[]> units = new ArrayList<>();
    for (double[] gradient : gradients) {
      double[] white = information.forward(gradient);
      for (double[] earlier : units) {
        white = Points.plus(white, -Points.dot(white, earlier), earlier);
      }
      double effect = Math.sqrt(Points.dot(white, white));
      if (effect > LEAST_EFFECT * SECANT) {
        units.add(Points.plus(new double[white.length], 1 / effect, white));
      }
    }
    List<double[]> directions = units.stream().map(information::backward).toList();
    directions.forEach(direction -> Arrays.setAll(direction, j -> direction[j] * steps[j]));
    return directions;
  }

  /**
   * A fit is most biased where the truth lies on the kink of a one-sided variation, and no slope at
   * the centre shows that. A bend is how far a parameter shifts the fit of μ beyond its linear
   * part.
   */
  private Optional<double[]> kinks(double[] steps, double[] left) {
    double[] places = space.kinks();
    double[] moved = centre.clone();
    double furthest = 0;
    for (int j = 0; j < steps.length; j++) {
      double sigma = Math.abs(steps[j]) / SECANT;
      double away = Math.abs(places[j] - centre[j]) / sigma;
      if (away < KINK_REACH && bend(j, places[j], sigma, left) > LEAST_BEND) {
        moved[j] = places[j];
        furthest = Math.max(furthest, away);
      }
    }
    return furthest > SECANT ? Optional.of(confined(moved)) : Optional.empty();
  }

  private double bend(int j, double place, double sigma, double[] left) {
    double sum = 0;
    for (int side = -1; side <= 1; side++) {
      sum +=
          (side == 0 ? -1 : 0.5)
              * Points.dot(left, whitened(confined(Points.with(centre, j, place + side * sigma))));
    }
    return Math.abs(sum) / Math.sqrt(Points.dot(left, left));
  }

  private double[] stepped(double[] from, int j, double[] steps) {
    return Points.with(from, j, bounds.clamp(j, from[j] + steps[j]));
  }

  /** Steps up, or down if a bound leaves more room there. It is 0 for a parameter of no effect. */
  private double secantStep(int j) {
    double[] here = whitened(centre);
    double best = 0;
    double longest = LEAST_EFFECT * SECANT;
    for (int side = 1; side >= -1 && longest < 0.9 * SECANT; side -= 2) {
      int sign = side;
      DoubleFunction<double[]> moved = t -> confined(Points.with(centre, j, centre[j] + sign * t));
      double[] end = moved.apply(step(t -> whitened(moved.apply(t)), SECANT, 0.3));
      double distance = distance(here, whitened(end));
      if (distance > longest && Double.isFinite(distance)) {
        best = end[j] - centre[j];
        longest = distance;
      }
    }
    return best;
  }

  private static DampedCholesky information(double[][] slopes) {
    int size = slopes.length;
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * size + j] = Points.dot(slopes[i], 0, slopes[j], 0, slopes[i].length);
        matrix[j * size + i] = matrix[i * size + j];
      }
    }
    double[] ridge = new double[size];
    Arrays.fill(ridge, 1e-6);
    return DampedCholesky.of(matrix, ridge);
  }
}
