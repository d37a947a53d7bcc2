package io.loupe.input;

import io.loupe.events.BinAxis;
import io.loupe.io.table.SignalTerm;
import io.loupe.io.table.Templates;
import io.loupe.model.ChannelBins;
import io.loupe.model.Model;
import io.loupe.model.best.Scatter;
import io.loupe.model.best.YieldModel;
import io.loupe.model.terms.ProductTerm;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The yields of a model that has bins but no channels, with the samples and edges of its picture.
 */
public final class PictureYields {
  /** The name of the one channel of a model that names none. */
  public static final String CHANNEL = "all";

  private static final String BACKGROUND = "background";

  /** Yields, and what multiplies them at a point. */
  private record Column(String name, double[] yields, ToDoubleFunction<double[]> factor) {}

  private PictureYields() {}

  /**
   * Returns nothing for a model without bins.
   *
   * @param parameters how many the fit has, of all kinds
   */
  public static Optional<YieldModel> of(ModelInput input, int parameters) {
    ModelPicture picture = input.picture();
    String strength = input.model().parameters().get(0).name();
    if (picture instanceof ModelPicture.OfTemplates table) {
      return Optional.of(table.templates())
          .filter(t -> t.parameters().size() == parameters)
          .map(PictureYields::ofTable);
    }
    if (picture instanceof ModelPicture.OfBins bins) {
      return Optional.of(linear(strength, bins.channels(), bins.signal(), bins.background()));
    }
    if (picture instanceof ModelPicture.OfBinning score) {
      BinAxis axis = score.binning().axes().get(0);
      double[] edges = score.binning().axes().size() == 1 ? axis.edges() : null;
      ChannelBins all = new ChannelBins(CHANNEL, 0, score.signal().length, edges, axis.column());
      return Optional.of(linear(strength, List.of(all), score.signal(), score.background()));
    }
    return input.model().signalBins().map(unused -> ofRates(strength, input.model()));
  }

  private static YieldModel ofRates(String strength, Model model) {
    double[] background = model.at(new double[] {0}).expected();
    double[] signal = Points.minus(model.at(new double[] {1}).expected(), background);
    return linear(
        strength,
        List.of(new ChannelBins(CHANNEL, 0, signal.length, null, "")),
        signal,
        background);
  }

  private static YieldModel linear(
      String strength, List<ChannelBins> channels, double[] signal, double[] background) {
    return model(
        channels,
        List.of(new Column("signal", signal, point -> point[0])),
        background,
        List.of(strength),
        new double[] {1});
  }

  private static YieldModel ofTable(Templates table) {
    double[] nominal = new double[table.parameters().size()];
    Arrays.setAll(nominal, axis -> onlyScales(table, axis) ? 1 : 0);
    return model(
        List.of(channel(table)),
        table.signals().stream()
            .map(s -> new Column(s.column(), s.yields(), point -> value(s.term(), point)))
            .toList(),
        table.background(),
        table.parameters(),
        nominal);
  }

  /** A strength is nominally 1. An angle, or a coefficient that also stands squared, is 0. */
  private static boolean onlyScales(Templates table, int axis) {
    return table.signals().stream()
        .map(signal -> signal.term().factors().stream().filter(f -> f.parameter() == axis).toList())
        .allMatch(
            own ->
                own.isEmpty()
                    || own.equals(List.of(new SignalTerm.Factor(axis, ProductTerm.Form.LINEAR))));
  }

  private static double value(SignalTerm term, double[] point) {
    double product = 1;
    for (SignalTerm.Factor factor : term.factors()) {
      double x = point[factor.parameter()];
      product *=
          switch (factor.form()) {
            case LINEAR -> x;
            case COS -> StrictMath.cos(x);
            case SIN -> StrictMath.sin(x);
          };
    }
    return product;
  }

  /** The bins have edges if they follow each other along one observable. */
  private static ChannelBins channel(Templates table) {
    int bins = table.background().length;
    for (Templates.Axis axis : table.axes()) {
      if (Arrays.equals(axis.low(), 1, bins, axis.high(), 0, bins - 1)) {
        double[] edges =
            DoubleStream.concat(DoubleStream.of(axis.low()[0]), Arrays.stream(axis.high()))
                .toArray();
        return new ChannelBins(CHANNEL, 0, bins, edges, axis.name());
      }
    }
    return new ChannelBins(CHANNEL, 0, bins, null, "");
  }

  private static YieldModel model(
      List<ChannelBins> channels,
      List<Column> signals,
      double[] background,
      List<String> parameters,
      double[] nominal) {
    List<Column> columns = new ArrayList<>(signals);
    columns.add(new Column(BACKGROUND, background, point -> 1));
    int bins = background.length;
    return new YieldModel(
        channels,
        columns.stream()
            .flatMap(
                column ->
                    IntStream.range(0, bins).mapToObj(bin -> new YieldModel.Part(bin, column.name)))
            .toList(),
        signals.stream().map(Column::name).collect(Collectors.toSet()),
        point -> yields(columns, bins, point),
        parameters,
        new Scatter(nominal, Stream::empty));
  }

  private static double[] yields(List<Column> columns, int bins, double[] point) {
    double[] yields = new double[bins * (1 + columns.size())];
    int cell = bins;
    for (Column column : columns) {
      double factor = column.factor.applyAsDouble(point);
      for (int bin = 0; bin < bins; bin++, cell++) {
        yields[cell] = factor * column.yields[bin];
        yields[bin] += yields[cell];
      }
    }
    IntStream.range(0, bins).forEach(bin -> yields[bin] = Math.abs(yields[bin]));
    return yields;
  }
}
