package io.loupe.model.terms;

import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.numeric.Box;
import io.loupe.numeric.space.Peak;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link TermLikelihood} at its highest maximum in the profiled parameters. */
final class ProfiledTermLikelihood implements Likelihood {
  /** Maxima of the joint likelihood count down to so far below the highest. */
  private static final double DROP = 30;

  /** A flat ridge has any number of maxima, and one serves as well as another. */
  private static final int MOST_MAXIMA = 12;

  /** It asks for adaptive integrals, the same for toys as for data. Fixed rules miss the kinks. */
  private static final double TIE_ACCURACY = 1e-4;

  private final SliceSearch search;
  private final double @Nullable [] truth;
  private @Nullable Box searched;
  private List<Maximum> jointMaxima = List.of();
  private @Nullable RidgeCurve curve;

  /** Takes the full point at which a toy was drawn, or null for data to be fitted with all care. */
  ProfiledTermLikelihood(SliceSearch search, double @Nullable [] truth) {
    this.search = search;
    this.truth = truth;
  }

  /** Returns the maxima in the profiled parameters at a point, the highest first. */
  List<Peak> peaksAt(double[] point) {
    return truth == null ? search.thorough(point) : search.quick(List.of(truth), point);
  }

  @Override
  public double logAt(double... point) {
    return SliceSearch.highest(peaksAt(point));
  }

  /** Returns the maxima as full points. Those of the last box are kept. */
  List<Maximum> jointMaxima(Box box) {
    if (searched == null || !searched.sameAs(box)) {
      List<Maximum> found = search.joint().maxima(search.split().full(box), DROP);
      jointMaxima = found.subList(0, Math.min(found.size(), MOST_MAXIMA));
      curve = box.dimension() == 1 ? new RidgeCurve(search, box, jointMaxima) : null;
      searched = box;
    }
    return jointMaxima;
  }

  @Override
  public Maximum maximum(Box box) {
    Maximum best = maxima(box).get(0);
    // What differs from 0 only by the search's tolerance is 0, as for Asimov data drawn there.
    double[] zero = new double[box.dimension()];
    boolean isZero =
        truth == null && box.contains(zero) && logAt(zero) >= best.logLikelihood() - 1e-10;
    return isZero ? new Maximum(zero, best.logLikelihood()) : best;
  }

  @Override
  public List<Maximum> maxima(Box box) {
    return jointMaxima(box).stream()
        .map(top -> new Maximum(search.split().point(top.point()), top.logLikelihood()))
        .toList();
  }

  @Override
  public double tieAccuracy() {
    return TIE_ACCURACY;
  }

  @Override
  public double logForIntegral(double point) {
    return curve != null && curve.covers(point) ? curve.interpolated(point) : logAt(point);
  }

  @Override
  public void logAlong(double[] points, double[] logWeights, int count, double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] =
          truth != null && curve != null && curve.covers(points[i])
              ? curve.fitted(points[i])
              : logAt(points[i]);
    }
  }
}
