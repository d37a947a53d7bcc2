package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.fit.Fitter.Start;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits one data set, and then restarts wherever the fit suggests a lower minimum nearby: see {@link
 * SignFlipRestarts}, {@link SteepSampleRestarts} and {@link FloorRestarts}.
 */
final class RestartingFitter {
  /** Bounds the work of one fit, since each better minimum proposes restarts of its own. */
  private static final int MOST_RESTARTS = 10;

  /** A toy's restart is tried if its cost is predicted to be less than this above the best. */
  private static final double QUICK_MARGIN = 0.02;

  /** The same for tight fits. It is wider, since the prediction is rough. */
  private static final double THOROUGH_MARGIN = 0.5;

  /**
   * A fit from another start is given up once it heads for a cost this far above a known minimum.
   */
  private static final double HOPELESS = 3;

  /**
   * A fit that ends this close to the known cost has found that minimum again, and needs no
   * restarts.
   */
  private static final double SAME_COST = 1e-8;

  private final Fitter fitter;
  private final PositiveRateFitter positive;
  private final SignFlipRestarts signFlips;
  private final SteepSampleRestarts steepSamples;
  private final FloorRestarts floors;

  RestartingFitter(LikelihoodTables tables) {
    fitter = new Fitter(tables);
    positive = new PositiveRateFitter(tables, fitter);
    signFlips = new SignFlipRestarts(tables, fitter.objective.rates);
    steepSamples = new SteepSampleRestarts(tables, fitter.objective);
    floors = new FloorRestarts(tables, fitter.objective.rates);
  }

  RestartingFitter on(double[] data) {
    positive.setData(data);
    return this;
  }

  /** Spends little on fits whose cost stays above this. */
  void setRemote(double cost) {
    fitter.remote = cost;
  }

  /** After a fit that failed, whether the data were possible at its start. */
  boolean begun() {
    return positive.begun();
  }

  /** Returns the lowest minimum found, or null. The arguments are those of {@link Fitter#fit}. */
  @Nullable Fit fit(double[] start, Start kind, @Nullable Box box, double tolerance) {
    return improve(null, start, kind, box, tolerance);
  }

  /** Returns the lower of a known minimum, whose neighbours have been tried, and a new fit. */
  @Nullable Fit improve(
      @Nullable Fit known, double[] start, Start kind, @Nullable Box box, double tolerance) {
    double bar = known == null ? Double.POSITIVE_INFINITY : known.cost + HOPELESS;
    Fit found = positive.fit(start, kind, box, tolerance, bar);

    if (found == null || (known != null && Math.abs(found.cost - known.cost) < SAME_COST)) {
      return known;
    }
    return Fit.better(known, found.cost > fitter.remote ? found : explore(found, box, tolerance));
  }

  private Fit explore(Fit justEnded, @Nullable Box box, double tolerance) {
    Fit best = justEnded;
    boolean thorough = tolerance <= Fitter.TIGHT;
    double margin = thorough ? THOROUGH_MARGIN : QUICK_MARGIN;
    List<Restart> restarts = restarts(best, margin, tolerance);
    for (int tried = 0; tried < MOST_RESTARTS && !restarts.isEmpty(); tried++) {
      double[] elsewhere = restarts.remove(0).from(best.values);
      Fit other =
          positive.fit(
              elsewhere, thorough ? Start.COLD : Start.WARM, box, tolerance, best.cost + margin);
      if (other != null && other.cost < best.cost - Math.max(1e-9, 0.1 * tolerance)) {
        best = other;
        restarts = restarts(best, margin, tolerance);
      }
    }
    return best;
  }

  private List<Restart> restarts(Fit justEnded, double margin, double tolerance) {
    List<Restart> restarts = new ArrayList<>();
    signFlips.find(justEnded.values, margin, restarts);
    steepSamples.find(justEnded.values, margin, restarts);
    floors.find(justEnded.values, tolerance, restarts);
    restarts.sort(Comparator.comparingDouble(Restart::rise));
    return restarts;
  }
}
