package io.loupe.output.fit;

import io.loupe.model.best.FittedYields.Expectation;
import io.loupe.model.best.FittedYields.Tally;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stacked samples with the data and the error of their total, over the ratio of data to model.
 *
 * @param series that of the data
 */
record StackPlot(Axis x, double[] edges, List<Tally> bins, SampleTones tones, String series) {
  /** The scale is logarithmic if the fullest bin expects this many times what another does. */
  private static final double WIDE = 30;

  /** The ratio's axis goes no further from 1. An arrowhead marks a point beyond it. */
  private static final double WIDEST_RATIO = 1.5;

  /** A bin that expects no more than this has no ratio. */
  private static final double EMPTY = 1e-6;

  /** Draws the yields before the fit or after it, on the same upright axis. */
  Figure draw(
      Figure figure, ToDoubleFunction<Expectation> value, ToDoubleFunction<Expectation> error) {
    double[] total = each(bin -> value.applyAsDouble(bin.total()));
    double[] spread = each(bin -> error.applyAsDouble(bin.total()));
    double[] centres =
        IntStream.range(0, total.length).mapToDouble(i -> (edges[i] + edges[i + 1]) / 2).toArray();
    double[] data = each(Tally::observed);
    double[] low = each(bin -> lowerLimit(bin.observed()));
    double[] high = each(bin -> upperLimit(bin.observed()));

    figure.x(x).y(events()).points(series, "", centres, data, low, high);
    for (SampleTones.Layer layer : tones.layers(bins)) {
      figure.stacked(
          layer.label(), layer.tone(), edges, each(bin -> sum(bin, layer.samples(), value)));
    }
    double[] ratio = over(data, total);
    double[] relative = over(spread, total);
    Figure panel =
        Figure.of("ratio", "")
            .y(ratios(ratio, relative, over(high, total)))
            .points(series, "ratio", centres, ratio, over(low, total), over(high, total))
            .hatched("model, ratio", edges, over(total, total), relative);
    return figure.hatched("total ± 1σ", edges, total, spread).over(panel);
  }

  private double[] each(ToDoubleFunction<Tally> value) {
    return bins.stream().mapToDouble(value).toArray();
  }

  private static double sum(Tally bin, List<String> samples, ToDoubleFunction<Expectation> value) {
    return samples.stream()
        .map(bin.samples()::get)
        .filter(Objects::nonNull)
        .mapToDouble(value)
        .sum();
  }

  private static double[] over(double[] values, double[] total) {
    return IntStream.range(0, total.length)
        .mapToDouble(i -> total[i] > EMPTY ? values[i] / total[i] : Double.NaN)
        .toArray();
  }

  private Axis events() {
    Axis axis = Axis.of("events");
    double top =
        Arrays.stream(
                each(
                    bin ->
                        Math.max(
                            upperLimit(bin.observed()),
                            Math.max(stack(bin, 1), bandTop(bin.total())))))
            .max()
            .orElseThrow();
    DoubleSummaryStatistics filled =
        Arrays.stream(each(bin -> Math.min(bin.total().prefit(), bin.total().postfit())))
            .filter(total -> total > EMPTY)
            .summaryStatistics();
    if (filled.getMax() > WIDE * filled.getMin()) {
      return axis.log()
          .domain(Math.max(filled.getMin() / 10, Math.min(0.02, filled.getMax() / 1e3)), 2 * top);
    }
    double depth = Arrays.stream(each(bin -> stack(bin, -1))).max().orElseThrow();
    return axis.domain(-1.1 * depth, 1.08 * top);
  }

  private static double bandTop(Expectation total) {
    return DoubleStream.of(
            total.prefit() + total.prefitError(), total.postfit() + total.postfitError())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** Returns how far a bin's stack reaches above 0 or below it, before the fit or after it. */
  private static double stack(Tally bin, int side) {
    return Stream.<ToDoubleFunction<Expectation>>of(Expectation::prefit, Expectation::postfit)
        .mapToDouble(
            value ->
                bin.samples().values().stream()
                    .mapToDouble(own -> Math.max(0, side * value.applyAsDouble(own)))
                    .sum())
        .max()
        .orElseThrow();
  }

  /** Holds every point, the band, and all but the longest error bars. */
  private static Axis ratios(double[] ratio, double[] relative, double[] high) {
    double bar =
        IntStream.range(0, ratio.length)
            .mapToDouble(i -> high[i] - ratio[i])
            .filter(Double::isFinite)
            .min()
            .orElse(1);
    double reach =
        DoubleStream.concat(
                IntStream.range(0, ratio.length)
                    .mapToDouble(
                        i -> Math.abs(ratio[i] - 1) + Math.min(high[i] - ratio[i], 3 * bar)),
                Arrays.stream(relative))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double shown = Math.min(WIDEST_RATIO, 1.15 * reach);
    return Axis.of("data / model").domain(Math.max(-0.1, 1 - shown), 1 + shown);
  }

  /** Garwood's central 68% limits for a count, in Wilson and Hilferty's approximation. */
  private static double lowerLimit(double count) {
    return count > 0 ? Math.max(0, gammaQuantile(count, -1)) : 0;
  }

  private static double upperLimit(double count) {
    return gammaQuantile(count + 1, 1);
  }

  private static double gammaQuantile(double shape, int sigmas) {
    return shape * Math.pow(1 - 1 / (9 * shape) + sigmas / (3 * Math.sqrt(shape)), 3);
  }
}
