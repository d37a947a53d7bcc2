package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.fit.Fitter.Start;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The nuisance parameters fitted to one data set, as a pure function of the point. A few anchor
 * points get the full search; any other is fitted from the two nearest anchors.
 */
public final class ProfiledValues implements Serializable {
  private static final long serialVersionUID = 1;

  /** Where the anchors lie along each axis, in standard deviations from the best fit. */
  private static final double[] OFFSETS = {-8, -4, -2, -1, 1, 2, 4, 8, 16};

  private final LikelihoodTables tables;
  private final double[] data;
  private final Box bounds;
  private final Fit[] anchors;

  public ProfiledValues(LikelihoodTables tables, double[] data, Box bounds) {
    this.tables = tables;
    this.data = data.clone();
    this.bounds = bounds;
    ObservedLikelihood likelihood = new ObservedLikelihood(tables, data, bounds);
    Fit best = likelihood.overall();
    List<Fit> fits = new ArrayList<>(List.of(best));
    for (int axis = 0; axis < tables.interest; axis++) {
      double width =
          Math.min(bounds.width(axis) / 8, 1 / Math.sqrt(Math.abs(best.curvature[axis])));
      for (int k = -1; k < OFFSETS.length; k++) {
        double[] point = best.point();
        point[axis] =
            k < 0 ? bounds.low(axis) : bounds.clamp(axis, point[axis] + OFFSETS[k] * width);
        if (fits.stream().noneMatch(fit -> fit.isAt(point))) {
          fits.add(likelihood.fitAt(point));
        }
      }
    }
    fits.removeIf(fit -> fit != best && fit.cost == Double.POSITIVE_INFINITY);
    anchors = fits.toArray(Fit[]::new);
  }

  public double[] data() {
    return data.clone();
  }

  public void identify(Fingerprint fingerprint) {
    fingerprint.add(data);
  }

  public double[] at(double[] point) {
    List<Fit> others = new ArrayList<>(List.of(anchors));
    Fit nearest = Fit.nearest(others, point);
    if (nearest.isAt(point)) {
      return nearest.values.clone();
    }
    RestartingFitter fitter = new RestartingFitter(tables).on(data);
    Fit best = null;
    for (int tried = 0; tried < 2 && !others.isEmpty(); tried++) {
      Fit anchor = Fit.nearest(others, point);
      others.remove(anchor);
      double[] start = tables.moved(anchor.values, point);
      best = fitter.improve(best, start, Start.COLD, null, Fitter.TIGHT);
    }
    if (best == null) {
      best = new ObservedLikelihood(tables, data, bounds).fitAt(point);
    }
    // Where the data are impossible no values fit better than others, so keep those nearby.
    return tables.moved(best.cost < Double.POSITIVE_INFINITY ? best.values : nearest.values, point);
  }
}
