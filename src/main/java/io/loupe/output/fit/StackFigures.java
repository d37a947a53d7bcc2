package io.loupe.output.fit;

import io.loupe.input.PictureYields;
import io.loupe.model.ChannelBins;
import io.loupe.model.best.FittedYields;
import io.loupe.model.best.FittedYields.Expectation;
import io.loupe.model.best.FittedYields.Tally;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the stacked plots of a fit: a summary of the channels, and then each with several bins.
 */
final class StackFigures {
  /** These keep the page small. Further channels are in the summary and the tables. */
  private static final int MOST_CHANNELS = 100;

  private static final int MOST_BINS = 500;

  private final FittedYields yields;
  private final SampleTones tones;
  private final String series;

  StackFigures(FittedYields yields, boolean asimov) {
    this.yields = yields;
    tones = new SampleTones(yields);
    series = asimov ? Figure.ASIMOV : Figure.OBSERVED;
  }

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    List<ChannelBins> shaped =
        yields.channels().stream().filter(channel -> channel.bins() > 1).toList();
    if (yields.channels().size() > 1 || shaped.isEmpty()) {
      String title = yields.channels().size() > 1 ? "All channels" : "Yields";
      figures.addAll(pair("channels", title, summary()));
    }
    for (ChannelBins channel : shaped.subList(0, Math.min(shaped.size(), MOST_CHANNELS))) {
      String title =
          yields.channels().size() == 1 && channel.name().equals(PictureYields.CHANNEL)
              ? "Yields"
              : channel.name();
      figures.addAll(pair("yields-" + channel.name(), title, plot(channel)));
    }
    return figures;
  }

  private StackPlot summary() {
    List<Tally> sums = yields.sums();
    if (sums.size() > MOST_BINS) {
      return byPosition("channel", sums);
    }
    Axis names = Axis.of("").categories(sums.stream().map(Tally::label).toList());
    return new StackPlot(
        names, Numbers.evenly(-0.5, sums.size() - 0.5, sums.size() + 1), sums, tones, series);
  }

  private StackPlot plot(ChannelBins channel) {
    List<Tally> bins = yields.bins().subList(channel.first(), channel.first() + channel.bins());
    double[] edges = channel.edges();
    if (edges == null
        || bins.size() > MOST_BINS
        || !Arrays.stream(edges).allMatch(Double::isFinite)) {
      return byPosition("bin", bins);
    }
    Axis axis =
        Axis.of(channel.axis().isBlank() ? "observable" : channel.axis())
            .domain(edges[0], edges[bins.size()]);
    return new StackPlot(axis, edges, bins, tones, series);
  }

  /** Positions count from 0, as the labels of the bins do. */
  private StackPlot byPosition(String unit, List<Tally> tallies) {
    int group = (tallies.size() + MOST_BINS - 1) / MOST_BINS;
    int size = (tallies.size() + group - 1) / group;
    List<Tally> merged =
        IntStream.range(0, size)
            .mapToObj(
                i -> sum(tallies.subList(i * group, Math.min(tallies.size(), (i + 1) * group))))
            .toList();
    double[] edges = Numbers.evenly(-0.5, size * group - 0.5, size + 1);
    Axis axis =
        Axis.of(
            group > 1 ? "%s, in groups of %s whose errors are added".formatted(unit, group) : unit);
    if (size <= 10) {
      axis.categories(IntStream.range(0, size).mapToObj(Integer::toString).toList());
    }
    return new StackPlot(axis.domain(edges[0], edges[size]), edges, merged, tones, series);
  }

  private static Tally sum(List<Tally> tallies) {
    Map<String, Expectation> samples = new LinkedHashMap<>();
    tallies.forEach(
        tally ->
            tally.samples().forEach((name, own) -> samples.merge(name, own, StackFigures::plus)));
    return new Tally(
        "",
        tallies.stream().mapToDouble(Tally::observed).sum(),
        tallies.stream().map(Tally::total).reduce(StackFigures::plus).orElseThrow(),
        samples);
  }

  private static Expectation plus(Expectation a, Expectation b) {
    return new Expectation(
        a.prefit() + b.prefit(),
        a.prefitError() + b.prefitError(),
        a.postfit() + b.postfit(),
        a.postfitError() + b.postfitError());
  }

  private List<Figure> pair(String id, String title, StackPlot plot) {
    String nominal =
        yields.prefitAt().entrySet().stream()
            .map(at -> at.getKey() + " = " + Numbers.show(at.getValue()))
            .collect(Collectors.joining(", "));
    return List.of(
        plot.draw(
                Figure.of(id + "-prefit", title + ", before the fit"),
                Expectation::prefit,
                Expectation::prefitError)
            .caption("At %s. The band is that of the constraints.".formatted(nominal)),
        plot.draw(
                Figure.of(id + "-postfit", title + ", after the fit"),
                Expectation::postfit,
                Expectation::postfitError)
            .caption("At the best fit. The band is from its covariance."));
  }
}
