package io.loupe.calibration.worst;

import io.loupe.calibration.exact.Enumeration;
import io.loupe.model.Hypothesis;
import io.loupe.numeric.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Lists the likely outcomes of a few counts and at most one normal measurement. That one is taken
 * on a lattice through its observed value, so that the data are among the outcomes.
 */
final class ListedOutcomes {
  /** The lattice's spacing, in σ of the measurement. */
  private static final double SPACING = 0.125;

  /** Pairs of counts and a measurement are tried up to so many times the outcomes allowed. */
  private static final int MOST_TRIED = 10;

  private final NuisanceGrid grid;
  private final double[] widths;
  private final int[] counted;
  private final int[] measured;
  private final double[][] means;
  private final double[] origin;

  ListedOutcomes(NuisanceGrid grid) {
    this.grid = grid;
    widths = grid.space.widths();
    counted = IntStream.range(0, widths.length).filter(i -> widths[i] == 0).toArray();
    measured =
        IntStream.range(0, widths.length)
            .filter(i -> widths[i] > 0 && Double.isFinite(widths[i]))
            .toArray();
    means = grid.hypotheses.stream().map(Hypothesis::expected).toArray(double[][]::new);
    double[] data = grid.space.data();
    origin = data != null ? data : means[grid.centre];
  }

  /**
   * Returns the outcomes, unless there are more than {@code limit} or the model has other data.
   *
   * @param depth −ln of the probability that may be neglected at any node, roughly
   */
  Optional<List<double[]>> list(double depth, int limit) {
    if (measured.length > 1
        || !grid.space.symmetric()
        || counted.length > Enumeration.MOST_COUNTS) {
      return Optional.empty();
    }
    double[][] rates =
        Arrays.stream(means)
            .map(mean -> Arrays.stream(counted).mapToDouble(i -> mean[i]).toArray())
            .toArray(double[][]::new);
    double[] lattice = lattice(depth);
    return Enumeration.of(rates, depth, Math.min(limit, MOST_TRIED * limit / lattice.length))
        .map(counts -> likely(counts, lattice, depth))
        .filter(listed -> listed.size() <= limit);
  }

  private double[] lattice(double depth) {
    if (measured.length == 0) {
      return new double[1];
    }
    int entry = measured[0];
    double step = SPACING * widths[entry];
    double tail = Math.sqrt(2 * depth) / SPACING;
    DoubleSummaryStatistics span =
        Arrays.stream(means)
            .mapToDouble(mean -> (mean[entry] - origin[entry]) / step)
            .summaryStatistics();
    return IntStream.rangeClosed((int) (span.getMin() - tail), (int) (span.getMax() + tail))
        .mapToDouble(i -> origin[entry] + i * step)
        .toArray();
  }

  private List<double[]> likely(List<int[]> allCounts, double[] lattice, double depth) {
    List<double[]> listed = new ArrayList<>();
    double[] tops =
        Arrays.stream(means).mapToDouble(mean -> logCounts(modes(mean), mean)).toArray();
    for (int[] counts : allCounts) {
      double[] data = origin.clone();
      for (int j = 0; j < counted.length; j++) {
        data[counted[j]] = counts[j];
      }
      double[] room = new double[means.length];
      Arrays.setAll(room, node -> depth + logCounts(data, means[node]) - tops[node]);
      for (double value : lattice) {
        Arrays.stream(measured).forEach(entry -> data[entry] = value);
        if (measured.length == 0
            || IntStream.range(0, means.length)
                .anyMatch(node -> room[node] + logMeasured(data, means[node]) > 0)) {
          listed.add(data.clone());
        }
      }
    }
    return listed;
  }

  private static double[] modes(double[] mean) {
    return Arrays.stream(mean).map(Math::floor).toArray();
  }

  private double logCounts(double[] data, double[] mean) {
    double sum = 0;
    for (int entry : counted) {
      sum += Draws.logPoisson(data[entry], mean[entry]);
    }
    return sum;
  }

  /** Leaves out the normalisation, which is the same for every outcome and node. */
  private double logMeasured(double[] data, double[] mean) {
    double pull =
        measured.length == 0 ? 0 : (data[measured[0]] - mean[measured[0]]) / widths[measured[0]];
    return -0.5 * pull * pull;
  }

  Ensemble ensemble(int statistics, UnaryOperator<double[]> fit, List<double[]> listed) {
    Ensemble ensemble = new Ensemble(grid, statistics, /* drawn= */ false, fit);
    for (double[] data : listed) {
      double[] logs = grid.logDensities(data);
      int best = NuisanceGrid.likeliest(logs);
      double offset = logs[best] - logCounts(data, means[best]) - logMeasured(data, means[best]);
      ensemble.add(data, fit, logs, offset);
      if (measured.length > 0 && Arrays.equals(data, grid.space.data())) {
        Arrays.setAll(ensemble.milder, node -> Math.exp(logs[node] - offset) / 2);
      }
    }
    return ensemble;
  }
}
