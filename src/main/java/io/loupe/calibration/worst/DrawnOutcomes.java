package io.loupe.calibration.worst;

import io.loupe.model.Hypothesis;
import io.loupe.numeric.RandomStreams;
import io.loupe.numeric.StableLogs;
import io.loupe.statistic.TestStatistics;
import io.loupe.statistic.ToyValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Toys from all over the grid, each of which serves every node with the weight p(toy | node) over
 * the density of the whole mixture.
 *
 * @param reach the σ to which nodes are searched
 * @param tilts further values of μ to draw at, so that a far tail has toys too
 */
record DrawnOutcomes(TestStatistics statistics, NuisanceGrid grid, double reach, double[] tilts) {
  /** The shares of the nodes fall as a Gaussian whose width is this part of the reach. */
  private static final double SPREAD = 0.65;

  /** Toys come from this many σ beyond the reach, where they still give p̂ to others. */
  private static final double BEYOND = 1.5;

  /** So many toys at one μ and node. */
  private record Source(double[] point, int node, Hypothesis density, long toys) {}

  Ensemble draw(long toys, long seed, LongConsumer progress) {
    List<Source> sources = sources(toys);
    double[] logShares =
        sources.stream().mapToDouble(source -> Math.log((double) source.toys)).toArray();
    double[] terms = new double[logShares.length];
    Map<Double, ToyValues> routes = new HashMap<>();
    Ensemble ensemble =
        new Ensemble(
            grid,
            statistics.count(),
            /* drawn= */ true,
            fit(grid.hypotheses.get(grid.centre), grid.point, routes));
    for (int s = 0; s < sources.size(); s++) {
      Source source = sources.get(s);
      // A hypothesis that has fitted holds much working space, so this one is not kept.
      Hypothesis own = grid.space.toys(source.point, grid.values.get(source.node));
      UnaryOperator<double[]> fit = fit(own, source.point, routes);
      UniformRandomProvider random = RandomStreams.of(seed, "worst case/" + grid.point[0], s);
      for (long toy = 0; toy < source.toys; toy++) {
        double[] data = own.draw(random);
        double[] logs = grid.logDensities(data);
        Arrays.setAll(terms, i -> logShares[i] + logDensity(sources.get(i), data, logs));
        ensemble.add(data, fit, logs, StableLogs.logSumExp(terms, terms.length));
        progress.accept(1);
      }
    }
    return ensemble;
  }

  private UnaryOperator<double[]> fit(
      Hypothesis source, double[] drawnAt, Map<Double, ToyValues> routes) {
    ToyValues route = routes.computeIfAbsent(drawnAt[0], mu -> new ToyValues(statistics, drawnAt));
    return data -> route.of(source.likelihood(data), grid.point);
  }

  private double logDensity(Source source, double[] data, double[] atNodes) {
    return source.point[0] == grid.point[0]
        ? atNodes[source.node]
        : source.density.logDensity(data);
  }

  /** Rounds the running total, so that the sources have exactly so many toys between them. */
  private List<Source> sources(long toys) {
    int[] nodes = grid.within(reach + BEYOND);
    double[] shares =
        Arrays.stream(nodes)
            .mapToDouble(
                node -> Math.exp(-0.5 * Math.pow(grid.distances[node] / (SPREAD * reach), 2)))
            .toArray();
    double unit = (double) toys / Arrays.stream(shares).sum() / (1 + tilts.length);
    List<Source> sources = new ArrayList<>();
    double due = 0;
    long given = 0;
    for (int tilt = -1; tilt < tilts.length; tilt++) {
      double[] point = tilt < 0 ? grid.point : new double[] {tilts[tilt]};
      for (int i = 0; i < nodes.length; i++) {
        due += unit * shares[i];
        long own = Math.round(due) - given;
        if (own > 0) {
          Hypothesis density =
              tilt < 0
                  ? grid.hypotheses.get(nodes[i])
                  : grid.space.toys(point, grid.values.get(nodes[i]));
          sources.add(new Source(point, nodes[i], density, own));
          given += own;
        }
      }
    }
    return sources;
  }
}
