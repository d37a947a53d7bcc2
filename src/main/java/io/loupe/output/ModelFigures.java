package io.loupe.output;

import io.loupe.input.ModelPicture;
import io.loupe.io.table.Templates;
import io.loupe.model.ChannelBins;
import io.loupe.model.unbinned.Projection;
import io.loupe.model.unbinned.UnbinnedModel;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Pictures of a model's signal and background, with the data if there are any. */
public final class ModelFigures {
  /** More bins than this are summed in groups, to keep the page small. */
  private static final int MOST_SHOWN = 500;

  private static final int MOST_CHANNELS = 12;
  private static final int MOST_LABELS = 40;
  private static final int PROJECTION_BINS = 40;

  private ModelFigures() {}

  public static List<Figure> of(ModelPicture picture, double[] measured) {
    if (picture instanceof ModelPicture.OfTemplates table) {
      return templates(table.templates(), measured);
    }
    if (picture instanceof ModelPicture.OfBins bins) {
      return channels(bins, measured);
    }
    if (picture instanceof ModelPicture.OfBinning score) {
      return TemplatesOutput.figures(score.binning(), score.signal(), score.background(), measured);
    }
    return picture instanceof ModelPicture.OfEvents events
        ? projections(events.model(), measured)
        : List.of();
  }

  static List<Figure> templates(Templates templates, double[] measured) {
    List<Templates.Axis> axes = templates.axes();
    List<double[]> edges = axes.stream().map(ModelFigures::edges).toList();
    List<String> names = new ArrayList<>(List.of("background"));
    List<double[]> yields = new ArrayList<>(List.of(templates.background()));
    for (Templates.Signal signal : templates.signals()) {
      names.add(signal.column());
      yields.add(signal.yields());
    }
    if (axes.isEmpty()
        || edges.stream().anyMatch(own -> own.length > MOST_SHOWN)
        || !axes.stream().allMatch(ModelFigures::isGridded)) {
      return List.of(byPosition("Templates", List.of(), names, yields, measured));
    }
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      int[] cells = cells(axes.get(i));
      int size = edges.get(i).length - 1;
      figures.add(
          histograms(
              "templates-" + (i + 1),
              "Templates in " + axes.get(i).name(),
              Axis.of(axes.get(i).name()),
              edges.get(i),
              names,
              yields.stream().map(own -> summed(own, cells, size)).toList(),
              measured.length == 0 ? measured : summed(measured, cells, size)));
    }
    for (int i = 0; i < yields.size() && axes.size() == 2; i++) {
      figures.add(map(i, names.get(i), yields.get(i), axes.get(0), axes.get(1)));
    }
    return figures;
  }

  /** Draws each of a few channels along its own axis, or else all bins in a row. */
  private static List<Figure> channels(ModelPicture.OfBins bins, double[] measured) {
    List<Figure> figures = new ArrayList<>();
    for (ChannelBins channel : bins.channels()) {
      double[] edges = channel.edges();
      if (edges == null
          || edges.length > MOST_SHOWN
          || !Double.isFinite(edges[channel.bins()] - edges[0])
          || figures.size() == MOST_CHANNELS) {
        return List.of(bins(bins.labels(), bins.signal(), bins.background(), measured));
      }
      UnaryOperator<double[]> own =
          all -> Arrays.copyOfRange(all, channel.first(), channel.first() + channel.bins());
      figures.add(
          histograms(
              "templates-" + (figures.size() + 1),
              "Templates in " + channel.name(),
              Axis.of(channel.axis()),
              edges,
              List.of("background", "signal"),
              List.of(own.apply(bins.background()), own.apply(bins.signal())),
              measured.length == 0 ? measured : own.apply(measured)));
    }
    return figures;
  }

  private static double[] edges(Templates.Axis axis) {
    return DoubleStream.concat(Arrays.stream(axis.low()), Arrays.stream(axis.high()))
        .distinct()
        .sorted()
        .toArray();
  }

  private static int[] cells(Templates.Axis axis) {
    double[] edges = edges(axis);
    return Arrays.stream(axis.low()).mapToInt(low -> Arrays.binarySearch(edges, low)).toArray();
  }

  /** Whether every bin is one finite cell between the axis's edges. */
  private static boolean isGridded(Templates.Axis axis) {
    double[] edges = edges(axis);
    int[] cells = cells(axis);
    return Double.isFinite(edges[edges.length - 1] - edges[0])
        && IntStream.range(0, cells.length)
            .allMatch(
                bin -> cells[bin] + 1 < edges.length && edges[cells[bin] + 1] == axis.high()[bin]);
  }

  private static double[] summed(double[] values, int[] cells, int size) {
    double[] sums = new double[size];
    for (int bin = 0; bin < values.length; bin++) {
      sums[cells[bin]] += values[bin];
    }
    return sums;
  }

  private static Figure map(
      int index, String name, double[] yields, Templates.Axis x, Templates.Axis y) {
    int[] columns = cells(x);
    int[] rows = cells(y);
    double[][] values = new double[edges(x).length - 1][edges(y).length - 1];
    for (int bin = 0; bin < yields.length; bin++) {
      values[columns[bin]][rows[bin]] += yields[bin];
    }
    Axis scale = Axis.of("events");
    return Figure.of("template-map-" + (index + 1), "Template of " + name)
        .x(Axis.of(x.name()))
        .y(Axis.of(y.name()))
        .heatMap(
            Arrays.stream(yields).allMatch(value -> value >= 0) ? scale.log() : scale,
            edges(x),
            edges(y),
            values);
  }

  public static Figure bins(
      List<String> labels, double[] signal, double[] background, double[] measured) {
    return byPosition(
        "Templates",
        labels,
        List.of("background", "signal"),
        List.of(background, signal),
        measured);
  }

  /** Draws yields against the position of their bin, which is named if there are few. */
  public static Figure byPosition(
      String title,
      List<String> labels,
      List<String> names,
      List<double[]> yields,
      double[] measured) {
    int bins = yields.get(0).length;
    int group = (bins + MOST_SHOWN - 1) / MOST_SHOWN;
    int size = (bins + group - 1) / group;
    int[] cells = IntStream.range(0, bins).map(bin -> bin / group).toArray();
    boolean named = !labels.isEmpty() && bins <= MOST_LABELS;
    double first = named ? -0.5 : 0.5;
    return histograms(
        "bins",
        title,
        named
            ? Axis.of("").categories(labels)
            : Axis.of(group > 1 ? "bin, summed in groups of " + group : "bin"),
        Numbers.evenly(first, first + (double) size * group, size + 1),
        names,
        yields.stream().map(own -> summed(own, cells, size)).toList(),
        measured.length == 0 ? measured : summed(measured, cells, size));
  }

  public static List<Figure> projections(UnbinnedModel model, double[] measured) {
    List<Figure> figures = new ArrayList<>();
    for (Projection projection : model.project(measured, PROJECTION_BINS)) {
      figures.add(
          histograms(
              "model-" + (figures.size() + 1),
              "The model in " + projection.observable() + ", binned for display",
              Axis.of(projection.observable()),
              projection.edges(),
              List.of("background", "signal"),
              List.of(projection.background(), projection.signal()),
              measured.length == 0 ? measured : projection.data()));
    }
    return figures;
  }

  private static Figure histograms(
      String id,
      String title,
      Axis x,
      double[] edges,
      List<String> names,
      List<double[]> yields,
      double[] data) {
    double[] peaks =
        yields.stream()
            .mapToDouble(own -> Arrays.stream(own).max().orElseThrow())
            .sorted()
            .toArray();
    boolean positive =
        yields.stream().flatMapToDouble(Arrays::stream).allMatch(value -> value >= 0);
    double lowest = Arrays.stream(yields.get(0)).filter(value -> value > 0).min().orElse(0);
    Axis y = Axis.of("events in a bin");
    boolean wide = peaks[peaks.length - 1] > 30 * Math.min(peaks[0], lowest);
    Figure figure = Figure.of(id, title).x(x).y(positive && wide ? y.log() : y);
    for (int i = 0; i < names.size(); i++) {
      figure.histogram(names.get(i), edges, yields.get(i));
    }
    if (data.length > 0) {
      double[] centres =
          IntStream.range(0, data.length)
              .mapToDouble(i -> 0.5 * (edges[i] + edges[i + 1]))
              .toArray();
      figure.points(
          Figure.OBSERVED, "", centres, data, Arrays.stream(data).map(Math::sqrt).toArray());
    }
    return figure;
  }
}
