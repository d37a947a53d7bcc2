package io.loupe.output.inspect;

import io.loupe.io.root.RootHistogram;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers, the table and the figure of one histogram. */
final class HistogramSection {
  private static final int ROWS_IN_TERMINAL = 200;
  private static final List<String> AXES = List.of("x", "y");

  private final RootHistogram histogram;
  private final int axes;

  HistogramSection(RootHistogram histogram) {
    this.histogram = histogram;
    axes = histogram.edges().size();
  }

  void addTo(Result result) {
    List<String> sizes = IntStream.range(0, axes).mapToObj(a -> String.valueOf(bins(a))).toList();
    result
        .put("class", histogram.className())
        .put("title", histogram.title())
        .put("axis_titles", histogram.axisTitles())
        .put("edges", histogram.edges())
        .put("bin_labels", histogram.binLabels())
        .put("values", histogram.values())
        .put("variances", histogram.variances())
        .put("outside", histogram.outside())
        .headline("Class", histogram.className(), histogram.title())
        .headline("Bins", String.join(" × ", sizes), "")
        .headline("Sum of the bins", Numbers.show(Arrays.stream(histogram.values()).sum(), 7), "")
        .figure(this::figure);
    if (histogram.outside() != 0) {
      result.headline(
          "Underflow and overflow", Numbers.show(histogram.outside(), 7), "which no model uses");
    }
    table(result);
  }

  private int bins(int axis) {
    return histogram.edges().get(axis).length - 1;
  }

  private void table(Result result) {
    List<String> columns = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      columns.addAll(List.of(AXES.get(axis) + "_low", AXES.get(axis) + "_high"));
      if (!histogram.binLabels().get(axis).isEmpty()) {
        columns.add(AXES.get(axis) + "_label");
      }
    }
    Table table = result.table("bins", "Bins").digits(6).columns(columns, "value", "error");
    double[] values = histogram.values();
    for (int bin = 0; bin < values.length; bin++) {
      List<Object> place = new ArrayList<>();
      for (int axis = 0; axis < axes; axis++) {
        int index = axis == 0 ? bin % bins(0) : bin / bins(0);
        double[] edges = histogram.edges().get(axis);
        place.addAll(List.of(edges[index], edges[index + 1]));
        if (!histogram.binLabels().get(axis).isEmpty()) {
          place.add(histogram.binLabels().get(axis).get(index));
        }
      }
      table.row(place, values[bin], Math.sqrt(histogram.variances()[bin]));
    }
    if (values.length > ROWS_IN_TERMINAL) {
      table.filesOnly();
      result.note("The bins are too many to show here; give --json, or --out DIR for bins.csv.");
    }
  }

  private Figure figure() {
    String title = histogram.title().isEmpty() ? histogram.className() : histogram.title();
    Figure figure = Figure.of("histogram", title).x(axis(0));
    double[] values = histogram.values();
    double[] x = drawnEdges(0);
    if (axes == 2) {
      double[][] grid = new double[bins(0)][bins(1)];
      for (int bin = 0; bin < values.length; bin++) {
        grid[bin % bins(0)][bin / bins(0)] = values[bin];
      }
      return figure.y(axis(1)).heatMap(Axis.of("Content"), x, drawnEdges(1), grid);
    }
    double[] centres = new double[values.length];
    Arrays.setAll(centres, bin -> (x[bin] + x[bin + 1]) / 2);
    double[] errors = Arrays.stream(histogram.variances()).map(Math::sqrt).toArray();
    return figure
        .y(Axis.of("Content"))
        .histogram("content", x, values)
        .points("content", "", centres, values, errors);
  }

  private Axis axis(int axis) {
    List<String> labels = histogram.binLabels().get(axis);
    String title = histogram.axisTitles().get(axis);
    if (!labels.isEmpty()) {
      return Axis.of(title).categories(labels);
    }
    return Axis.of(!isToScale(axis) ? "Bin, from 0" : title.isEmpty() ? AXES.get(axis) : title);
  }

  /** Labelled bins, and edges that are infinite or out of order, are drawn by their numbers. */
  private boolean isToScale(int axis) {
    double[] edges = histogram.edges().get(axis);
    return histogram.binLabels().get(axis).isEmpty()
        && Arrays.stream(edges).allMatch(Double::isFinite)
        && IntStream.range(0, bins(axis)).allMatch(bin -> edges[bin] < edges[bin + 1]);
  }

  private double[] drawnEdges(int axis) {
    return isToScale(axis)
        ? histogram.edges().get(axis)
        : IntStream.rangeClosed(0, bins(axis)).mapToDouble(edge -> edge - 0.5).toArray();
  }
}
