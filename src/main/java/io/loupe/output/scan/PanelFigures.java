package io.loupe.output.scan;

import io.loupe.analysis.scan.Panel;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.plane.PlaneAxis;
import io.loupe.numeric.plane.PlaneField;
import io.loupe.numeric.plane.PlanePoint;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the figures of all scans are built from. */
final class PanelFigures {
  private static final int SHADES = 24;

  /** A line of more points is drawn without its markers. */
  private static final int MOST_MARKED = 60;

  private PanelFigures() {}

  /** Starts a figure with the panel's axes, on the scales on which it was interpolated. */
  static Figure start(String id, String title, Panel panel) {
    Figure figure =
        Figure.of(PanelText.titled(id, panel), PanelText.titled(title, panel))
            .x(axis(panel.labels().get(0), panel.mesh().xAxis()));
    return panel.isPlane() ? figure.y(axis(panel.labels().get(1), panel.mesh().yAxis())) : figure;
  }

  private static Axis axis(String label, PlaneAxis scale) {
    return scale.logarithmic() ? Axis.of(label).log() : Axis.of(label);
  }

  /** Draws a quantity along a line, through its points. */
  static void curve(Figure figure, String series, Panel line, IntToDoubleFunction quantity) {
    double[] x = line.line();
    double[] y = line.along(quantity);
    figure.line(series, x, y);
    if (x.length <= MOST_MARKED) {
      figure.points(series, x, y);
    }
  }

  /** Shades a plane by a quantity, which is interpolated in its logarithm if {@code log}. */
  static void map(
      Figure figure, String label, boolean log, Panel plane, IntToDoubleFunction quantity) {
    IntToDoubleFunction scaled =
        point -> log ? Math.log(quantity.applyAsDouble(point)) : quantity.applyAsDouble(point);
    DoubleSummaryStatistics span =
        plane.members().stream()
            .mapToDouble(scaled::applyAsDouble)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (!(span.getMax() > span.getMin())) {
      return;
    }
    // The last edge lies just above the greatest value, so that a plateau there is shaded too.
    double[] edges =
        Numbers.evenly(
            span.getMin(), span.getMax() + 1e-9 * (span.getMax() - span.getMin()), SHADES + 1);
    List<PlaneField> above =
        Arrays.stream(edges)
            .mapToObj(edge -> plane.over(point -> scaled.applyAsDouble(point) - edge))
            .toList();
    double[][] x = new double[SHADES][];
    double[][] y = new double[SHADES][];
    for (int shade = 0; shade < SHADES; shade++) {
      List<List<PlanePoint>> polygons = above.get(shade).band(above.get(shade + 1), 0);
      x[shade] = xs(polygons);
      y[shade] = ys(polygons);
    }
    double[] values = Arrays.stream(edges).map(edge -> log ? Math.exp(edge) : edge).toArray();
    Axis scale = Axis.of(label).domain(values[0], values[SHADES]);
    figure.shades(log ? scale.log() : scale, values, x, y);
  }

  /** Marks where some of a plane's points stand. */
  static void sites(Figure figure, String label, Panel plane, IntPredicate chosen) {
    List<PlanePoint> places =
        IntStream.range(0, plane.members().size())
            .filter(i -> chosen.test(plane.members().get(i)))
            .mapToObj(plane.places()::get)
            .toList();
    if (!places.isEmpty()) {
      figure.sites(label, xs(List.of(places)), ys(List.of(places)));
    }
  }

  static double[] xs(List<List<PlanePoint>> paths) {
    return joined(paths, PlanePoint::x);
  }

  static double[] ys(List<List<PlanePoint>> paths) {
    return joined(paths, PlanePoint::y);
  }

  /** Returns one coordinate of several paths, with NaN between them. */
  private static double[] joined(
      List<List<PlanePoint>> paths, ToDoubleFunction<PlanePoint> coordinate) {
    return paths.stream()
        .flatMapToDouble(
            path ->
                DoubleStream.concat(
                    DoubleStream.of(Double.NaN), path.stream().mapToDouble(coordinate)))
        .skip(1)
        .toArray();
  }
}
