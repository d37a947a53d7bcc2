package io.loupe.inference.elsewhere;

import io.loupe.InputException;
import io.loupe.model.BackgroundOnly;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The data set that holds the entries of all points: the bins, and one auxiliary datum for each
 * nuisance parameter. Points share a parameter if its name, bounds and constraint are the same.
 */
public final class SharedLayout implements Serializable {
  private static final long serialVersionUID = 1;

  /** For each point, the place of each of its entries. */
  private final int[][] places;

  /** The standard deviation of each entry, or NaN for a count. */
  private final double[] sigmas;

  private SharedLayout(int[][] places, double[] sigmas) {
    this.places = places;
    this.sigmas = sigmas;
  }

  /**
   * Matches the entries of some points.
   *
   * @throws InputException if their backgrounds or data differ, or a model is not binned
   */
  public static SharedLayout of(List<SearchPoint> points) {
    SearchPoint first = points.get(0);
    BackgroundOnly common = background(first);
    int bins = common.bins().size();
    List<Double> sigmas = new ArrayList<>(Collections.nCopies(bins, Double.NaN));
    Map<String, Integer> placeOfParameter = new HashMap<>();
    int[][] places = new int[points.size()][];
    for (int j = 0; j < places.length; j++) {
      SearchPoint point = points.get(j);
      BackgroundOnly own = background(point);
      new PointComparison(first, common, point, own).requireSame();
      IntStream.Builder entries = IntStream.builder();
      IntStream.range(0, bins).forEach(entries::add);
      for (BackgroundOnly.Nuisance nuisance : own.nuisances()) {
        if (nuisance.measured()) {
          int place = placeOfParameter.computeIfAbsent(nuisance.definition(), key -> sigmas.size());
          if (place == sigmas.size()) {
            sigmas.add(nuisance.sigma());
          }
          entries.add(place);
        }
      }
      places[j] = entries.build().toArray();
    }
    return new SharedLayout(places, sigmas.stream().mapToDouble(sigma -> sigma).toArray());
  }

  private static BackgroundOnly background(SearchPoint point) {
    return point
        .statistics()
        .model()
        .backgroundOnly()
        .orElseThrow(
            () ->
                new InputException(
                    "a global p-value needs toys that all points can share, but the model of %s has no bins; give it as templates, a workspace or a card"
                        .formatted(point.name())));
  }

  int size() {
    return sigmas.length;
  }

  int[] places(int point) {
    return places[point];
  }

  /** By how many standard deviations an entry's mean moves between two values. */
  double distance(int place, double from, double to) {
    return Double.isNaN(sigmas[place])
        ? 2 * (Math.sqrt(to) - Math.sqrt(from))
        : (to - from) / sigmas[place];
  }
}
