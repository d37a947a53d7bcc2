package io.loupe.model.best;

import io.loupe.model.ChannelBins;
import io.loupe.model.best.FittedYields.Expectation;
import io.loupe.model.best.FittedYields.Tally;
import io.loupe.model.best.Scatter.Reach;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The yields of the bins and their samples, as functions of all parameters.
 *
 * @param cells the parts of the bins; a sample may have several in one bin
 * @param signals the samples that depend on a parameter of interest
 * @param yields gives the total of each bin, followed by the yield of each cell
 * @param interest the names of the first parameters, on which the signals depend
 * @param prefit the nominal values, and the widths of the constraints
 */
public record YieldModel(
    List<ChannelBins> channels,
    List<Part> cells,
    Set<String> signals,
    UnaryOperator<double[]> yields,
    List<String> interest,
    Scatter prefit) {

  /** The step of the differences that give slopes, in σ. Errors are good to about this share. */
  private static final double STEP = 1e-6;

  /** Along a flat direction, a smaller slope in Poisson σ is only the error of the differences. */
  private static final double LEAST_SLOPE = 1e-3;

  /** A yield of one sample in one bin. */
  public record Part(int bin, String sample) {}

  /** Returns the yields beside some data, before the fit and after it. */
  public FittedYields tabulate(double[] data, Scatter postfit) {
    Sums sums = new Sums();
    Prediction before = sums.predict(prefit);
    Prediction after = sums.predict(postfit);
    IntFunction<Expectation> expectation =
        sum ->
            new Expectation(
                before.values[sum], before.errors[sum], after.values[sum], after.errors[sum]);

    List<Tally> bins = new ArrayList<>();
    List<Tally> totals = new ArrayList<>();
    for (ChannelBins channel : channels) {
      double observed = 0;
      for (int k = 0; k < channel.bins(); k++) {
        int bin = channel.first() + k;
        bins.add(sums.tally(bin, channel.label(k), data[bin], expectation));
        observed += data[bin];
      }
      totals.add(sums.tally(sums.bins + totals.size(), channel.name(), observed, expectation));
    }
    Map<String, Double> prefitAt = new LinkedHashMap<>();
    interest.forEach(name -> prefitAt.put(name, prefit.centre()[prefitAt.size()]));
    return new FittedYields(channels, bins, totals, signals, prefitAt);
  }

  private record Prediction(double[] values, double[] errors) {}

  /**
   * Numbers the sums that are reported. A <em>place</em> is a bin or a channel, and the first sums
   * are the totals of the places. Their samples follow.
   */
  private final class Sums {
    final int bins = channels.stream().mapToInt(ChannelBins::bins).sum();
    private final List<Map<String, Integer>> samplesOfPlace = new ArrayList<>();

    /** The sum of a bin to which each yield belongs. */
    private final int[] owner = new int[bins + cells.size()];

    /** For the sums of a bin, the like sum of its channel. For the rest, −1. */
    private final int[] parent = new int[bins + channels.size() + 2 * cells.size()];

    private int count = bins + channels.size();

    Sums() {
      Arrays.fill(parent, -1);
      IntStream.range(0, count).forEach(place -> samplesOfPlace.add(new LinkedHashMap<>()));
      for (int c = 0; c < channels.size(); c++) {
        ChannelBins channel = channels.get(c);
        Arrays.fill(parent, channel.first(), channel.first() + channel.bins(), bins + c);
      }
      Arrays.setAll(owner, i -> i < bins ? i : sumOf(cells.get(i - bins)));
    }

    private int sumOf(Part cell) {
      int sum = sumOf(cell.bin(), cell.sample());
      parent[sum] = sumOf(parent[cell.bin()], cell.sample());
      return sum;
    }

    private int sumOf(int place, String sample) {
      return samplesOfPlace.get(place).computeIfAbsent(sample, unused -> count++);
    }

    Tally tally(int place, String label, double observed, IntFunction<Expectation> expectation) {
      Map<String, Expectation> samples = new LinkedHashMap<>();
      samplesOfPlace.get(place).forEach((name, sum) -> samples.put(name, expectation.apply(sum)));
      return new Tally(label, observed, expectation.apply(place), samples);
    }

    Prediction predict(Scatter scatter) {
      double[] centre = yields.apply(scatter.centre());
      double[] values = withChannels(ofBins(centre));
      double[] variances = new double[count];
      scatter
          .deviations()
          .get()
          .forEachOrdered(
              deviation -> {
                double[] moved =
                    yields.apply(Points.plus(scatter.centre(), STEP, deviation.step()));
                Arrays.setAll(moved, i -> (moved[i] - centre[i]) / STEP);
                double[] added = variances(ofBins(moved), deviation.reach(), values);
                Arrays.setAll(variances, sum -> variances[sum] + added[sum]);
              });
      return new Prediction(values, Arrays.stream(variances).map(Math::sqrt).toArray());
    }

    private double[] variances(double[] slopes, Reach reach, double[] values) {
      return switch (reach) {
        case JOINT -> squared(withChannels(slopes));
        case BY_BIN -> withChannels(squared(slopes));
        case UNLIMITED -> {
          double[] squares = squared(withChannels(slopes));
          yield IntStream.range(0, count)
              .mapToDouble(
                  sum ->
                      squares[sum] > LEAST_SLOPE * LEAST_SLOPE * (1 + Math.abs(values[sum]))
                          ? Double.POSITIVE_INFINITY
                          : 0)
              .toArray();
        }
      };
    }

    private double[] ofBins(double[] each) {
      double[] sums = new double[count];
      for (int i = 0; i < each.length; i++) {
        sums[owner[i]] += each[i];
      }
      return sums;
    }

    private double[] withChannels(double[] ofBins) {
      double[] sums = ofBins.clone();
      for (int sum = 0; sum < count; sum++) {
        if (parent[sum] >= 0) {
          sums[parent[sum]] += ofBins[sum];
        }
      }
      return sums;
    }

    private static double[] squared(double[] values) {
      return Arrays.stream(values).map(value -> value * value).toArray();
    }
  }
}
