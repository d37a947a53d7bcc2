package io.loupe.inference.elsewhere;

import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A toy of one point, as its rivals see it. Auxiliary data that the point lacks are independent of
 * its own, so each is drawn with no signal when a rival first needs it, and kept for the next.
 */
final class SharedToy {
  private final SharedLayout layout;
  private final UniformRandomProvider random;

  /** NaN where nothing has been drawn. */
  private final double[] entries;

  private int excesses = 1;
  private boolean failed;

  SharedToy(SharedLayout layout, int point, double[] toy, UniformRandomProvider random) {
    this.layout = layout;
    this.random = random;
    entries = new double[layout.size()];
    Arrays.fill(entries, Double.NaN);
    fill(layout.places(point), toy);
  }

  /**
   * Counts a rival if its q₀ is at least so much. One that fails is not, which can only raise p.
   */
  void fit(int index, SearchPoint rival, Hypothesis noSignal, double least) {
    try {
      Likelihood likelihood = noSignal.likelihood(dataOf(index, noSignal));
      double without = likelihood.logAt(rival.noSignal());
      double best = likelihood.maximum(rival.statistics().padded()).logLikelihood();
      excesses += 2 * (best - without) >= least ? 1 : 0;
    } catch (FitFailure e) {
      failed = true;
    }
  }

  /** The points with an excess so far, the toy's own included. */
  int excesses() {
    return excesses;
  }

  boolean failed() {
    return failed;
  }

  private double[] dataOf(int point, Hypothesis noSignal) {
    int[] places = layout.places(point);
    if (Arrays.stream(places).anyMatch(place -> Double.isNaN(entries[place]))) {
      fill(places, noSignal.draw(random));
    }
    double[] data = new double[places.length];
    Arrays.setAll(data, i -> entries[places[i]]);
    return data;
  }

  private void fill(int[] places, double[] data) {
    for (int i = 0; i < places.length; i++) {
      if (Double.isNaN(entries[places[i]])) {
        entries[places[i]] = data[i];
      }
    }
  }
}
