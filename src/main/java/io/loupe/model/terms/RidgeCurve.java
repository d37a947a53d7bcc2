package io.loupe.model.terms;

import io.loupe.model.Maximum;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.Sorted;
import io.loupe.numeric.space.Peak;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The profile log-likelihood along one parameter, in cubic pieces that are made when first needed.
 *
 * <p>Each local maximum in the profiled parameters traces a ridge, and the profile has a kink where
 * the highest ridge changes. The first knots, which include every top of a ridge, are searched for
 * all ridges. A piece is then halved, following the ridges of both its ends, until its cubic
 * predicts its middle. The pieces do not depend on the order of the questions.
 */
final class RidgeCurve {
  private static final int EVEN_KNOTS = 5;

  /**
   * The error in ln L that a piece may have at its middle. Its halves, which are used, have less.
   */
  private static final double ACCURACY = 2e-3;

  /** The error may grow by as much again for each so much that ln L lies below its top. */
  private static final double DEPTH_SCALE = 4;

  /** This far below the top a toy has no weight to speak of, and so need not tie. */
  private static final double TIE_DEPTH = 15;

  /**
   * A piece that still fails after so many halvings, as beside a rate of 0, is not interpolated.
   */
  private static final int MOST_HALVINGS = 24;

  private final SliceSearch search;
  private final int axis;
  private final double top;
  private final double[] ends;
  private final @Nullable Knot[] knots;
  private final @Nullable Piece[] pieces;
  private final List<double[]> tops;

  /** The ridges at one value of the parameter, and the value and slope of the highest. */
  private record Knot(double at, List<Peak> ridges, double value, double slope) {}

  /** Takes the maxima of the joint likelihood over a range of the parameter, the highest first. */
  RidgeCurve(SliceSearch search, Box range, List<Maximum> maxima) {
    this.search = search;
    axis = search.split().interest()[0];
    top = maxima.get(0).logLikelihood();
    tops = maxima.stream().map(Maximum::point).toList();
    ends =
        Sorted.within(
            range.low(0),
            range.high(0),
            Numbers.evenly(range.low(0), range.high(0), EVEN_KNOTS),
            tops.stream().mapToDouble(point -> point[axis]).toArray());
    knots = new Knot[ends.length];
    pieces = new Piece[ends.length - 1];
  }

  boolean covers(double at) {
    return pieces.length > 0 && at >= ends[0] && at <= ends[pieces.length];
  }

  double interpolated(double at) {
    Piece piece = pieceAt(at);
    return piece.accurate ? piece.cubic(at) : piece.fitted(at).value;
  }

  /** Returns the profile as a fit gives it, save far below the top. */
  double fitted(double at) {
    Piece piece = pieceAt(at);
    double estimate = piece.cubic(at);
    return piece.accurate && estimate < top - TIE_DEPTH ? estimate : piece.fitted(at).value;
  }

  private Piece pieceAt(double at) {
    int index = Math.min(pieces.length, Sorted.countAtMost(ends, at)) - 1;
    Piece piece = pieces[index];
    if (piece == null) {
      piece = new Piece(end(index), end(index + 1), false);
      pieces[index] = piece;
    }
    for (int i = 0; i < MOST_HALVINGS && !piece.accurate && piece.isPossible(); i++) {
      piece = piece.half(at);
    }
    return piece;
  }

  private Knot end(int index) {
    Knot knot = knots[index];
    if (knot == null) {
      knot = knot(ends[index], search.quick(tops, ends[index]));
      knots[index] = knot;
    }
    return knot;
  }

  /** At a maximum in the other parameters, the profile's slope is the partial derivative. */
  private Knot knot(double at, List<Peak> ridges) {
    double slope = ridges.isEmpty() ? Double.NaN : ridges.get(0).gradient()[axis];
    return new Knot(at, ridges, SliceSearch.highest(ridges), slope);
  }

  private final class Piece {
    private final Knot left;
    private final Knot right;
    private final boolean accurate;
    private List<Piece> halves = List.of();

    Piece(Knot left, Knot right, boolean accurate) {
      this.left = left;
      this.right = right;
      this.accurate = accurate;
    }

    boolean isPossible() {
      return !left.ridges.isEmpty() || !right.ridges.isEmpty();
    }

    Piece half(double at) {
      if (halves.isEmpty()) {
        Knot middle = fitted(0.5 * (left.at + right.at));
        boolean good = predicts(middle);
        halves = List.of(new Piece(left, middle, good), new Piece(middle, right, good));
      }
      return halves.get(at < halves.get(1).left.at ? 0 : 1);
    }

    private boolean predicts(Knot middle) {
      double width = right.at - left.at;
      double rise = 1.5 * (right.value - left.value) - 0.25 * width * (left.slope + right.slope);
      double miss =
          Math.abs(cubic(middle.at) - middle.value) + Math.abs(rise - width * middle.slope) / 8;
      double depth = top - Math.max(middle.value, Math.max(left.value, right.value));
      return miss < ACCURACY * (1 + Math.max(0, depth) / DEPTH_SCALE);
    }

    /** Hermite's cubic through the values and slopes at both ends. */
    double cubic(double at) {
      double width = right.at - left.at;
      double t = (at - left.at) / width;
      double rise = right.value - left.value;
      double bend = (1 - t) * (width * left.slope - rise) + t * (rise - width * right.slope);
      return left.value + t * rise + t * (1 - t) * bend;
    }

    Knot fitted(double at) {
      List<double[]> hints = new ArrayList<>();
      if (!left.ridges.isEmpty() && !right.ridges.isEmpty()) {
        double[] from = left.ridges.get(0).point();
        double[] way = Points.minus(right.ridges.get(0).point(), from);
        hints.add(Points.plus(from, (at - left.at) / (right.at - left.at), way));
      }
      // On a piece that its cubic fits, one ridge of each end is all that can be highest.
      for (Knot knot : List.of(left, right)) {
        knot.ridges.stream()
            .limit(accurate ? 1 : Long.MAX_VALUE)
            .forEach(r -> hints.add(r.point()));
      }
      return knot(at, search.near(hints, at));
    }
  }
}
