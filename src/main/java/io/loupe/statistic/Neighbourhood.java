package io.loupe.statistic;

import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.Model;
import io.loupe.model.terms.Bend;
import io.loupe.model.terms.TermModel;
import io.loupe.numeric.Box;
import io.loupe.numeric.Normal;
import io.loupe.numeric.space.Cholesky;
import io.loupe.numeric.space.Points;
import java.util.Arrays;

/** What the Asimov data of a point say about the model around it. */
final class Neighbourhood {
  final double[] point;

  /** The Asimov likelihood: the model's own if that is cheap, and else its parabola. */
  final Likelihood asimov;

  /** For each parameter, what the walls take from the mean of the likelihood ratio. */
  final double[] walls;

  /** For each parameter, the nearness to a fold. */
  final double[] folds;

  /** Grows with the correlations of the parameters that are near a wall. */
  final double entanglement;

  private final Model model;
  private final Cholesky information;

  Neighbourhood(Statistics statistics, double[] point) {
    this.point = point;
    model = statistics.model();
    Box box = statistics.padded();
    int size = point.length;
    Hypothesis hypothesis = model.at(point);
    Likelihood own = hypothesis.likelihood(hypothesis.expected());
    double[] curvature = new double[size * size];
    try {
      Posterior.surface(own, box).slopes(point, new double[size], curvature);
    } catch (FitFailure e) {
      Posterior.surface(model.likelihood(hypothesis.expected()), box)
          .slopes(point, new double[size], curvature);
    }
    double[] floors = Points.floors(box, 1);
    folds = new double[size];
    for (int axis = 0; axis < size && model instanceof TermModel terms; axis++) {
      Bend bend = terms.bend(point, axis, box);
      folds[axis] = bend.nearnessToFold();
      // On a fold the slopes vanish, and the second derivatives measure the parameter.
      floors[axis] += 0.5 * Math.sqrt(bend.curves());
    }
    information = Cholesky.of(curvature, floors);
    asimov = model instanceof TermModel ? own : new Parabola(point, information);
    double[] covariance = information.inverse();
    walls = new double[size];
    double tangled = 0;
    for (int axis = 0; axis < size; axis++) {
      double variance = covariance[axis * (size + 1)];
      walls[axis] =
          statistics.wraps(axis)
              ? 0
              : loss(point[axis] - box.low(axis), variance)
                  + loss(box.high(axis) - point[axis], variance);
      tangled +=
          walls[axis]
              * Math.log(Math.max(1, variance * (curvature[axis * (size + 1)] + floors[axis])));
    }
    entanglement = Math.log1p(tangled);
  }

  /** Returns the mean of (z − a)² over z beyond a wall at a σ. */
  private static double loss(double distance, double variance) {
    double a = Math.max(0, distance) / Math.sqrt(variance);
    return a > 8 ? 0 : (1 + a * a) * Normal.tail(a) - a * Normal.density(a);
  }

  /** Returns a point in coordinates in which the data scatter by ½ in every direction. */
  double[] embed(double[] other) {
    return model instanceof TermModel terms
        ? FocusNodes.roots(terms, other)
        : Points.plus(
            new double[other.length], 0.5, information.stretch(Points.minus(other, point)));
  }

  double[] traits(double[] overall) {
    double[] traits = Arrays.copyOf(overall, overall.length + 2 * walls.length);
    System.arraycopy(walls, 0, traits, overall.length, walls.length);
    System.arraycopy(folds, 0, traits, overall.length + walls.length, folds.length);
    return traits;
  }

  private record Parabola(double[] top, Cholesky information) implements Likelihood {
    @Override
    public double logAt(double... other) {
      double[] pulls = information.stretch(Points.minus(other, top));
      return -0.5 * Points.dot(pulls, pulls);
    }

    @Override
    public Maximum maximum(Box box) {
      return new Maximum(top, 0);
    }
  }
}
