package io.loupe.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A plot, described by its axes and marks and drawn by the report's page.
 *
 * <p>A mark belongs to a named <em>series</em>, which keeps one colour over the whole page. Its
 * <em>label</em>, which may be empty, tells marks of one series apart, such as "critical, 95%".
 * Values that are not finite leave gaps. Gridded values are indexed {@code [x][y]}.
 */
public final class Figure {
  /** The series that is drawn in black. */
  public static final String OBSERVED = "observed";

  /** The series, also black, of expected data that stand in for observed ones. */
  public static final String ASIMOV = "Asimov data";

  /** The series, also black, of the pulls of a fit. */
  public static final String PULL = "pull";

  /** The series of what no signal would give, which is black too. */
  public static final String EXPECTED = "expected";

  private final Map<String, Object> spec;
  private final List<Map<String, Object>> marks = new ArrayList<>();

  private Figure(String id, String title) {
    spec =
        new JsonObject()
            .with("id", id)
            .with("title", title)
            .with("caption", "")
            .with("marks", marks);
    x(Axis.of(""));
    y(Axis.of(""));
  }

  /** Starts a figure. Its saved files are named after the id. */
  public static Figure of(String id, String title) {
    return new Figure(id, title);
  }

  public Figure caption(String text) {
    spec.put("caption", text);
    return this;
  }

  public Figure x(Axis axis) {
    spec.put("x", axis.spec());
    return this;
  }

  public Figure y(Axis axis) {
    spec.put("y", axis.spec());
    return this;
  }

  public Figure line(String series, double[] x, double[] y) {
    return line(series, "", Stroke.SOLID, x, y);
  }

  public Figure line(String series, String label, Stroke stroke, double[] x, double[] y) {
    sameLength(x, y);
    return add("line", series, label, "stroke", stroke, "x", x, "y", y);
  }

  /** Shades between two curves of x. */
  public Figure band(String series, String label, double[] x, double[] low, double[] high) {
    sameLength(x, low, high);
    return add("band", series, label, "x", x, "low", low, "high", high);
  }

  /** Shades between two curves of y, as in a confidence belt with the parameter upright. */
  public Figure belt(String series, String label, double[] y, double[] low, double[] high) {
    sameLength(y, low, high);
    return add("belt", series, label, "y", y, "low", low, "high", high);
  }

  public Figure points(String series, double[] x, double[] y) {
    return points(series, "", x, y, y, y);
  }

  /** Adds points with symmetric error bars. Each label has a symbol of its own. */
  public Figure points(String series, String label, double[] x, double[] y, double[] error) {
    sameLength(y, error);
    return points(series, label, x, y, shifted(y, error, -1), shifted(y, error, 1));
  }

  /** Adds points with error bars that reach from low to high. */
  public Figure points(
      String series, String label, double[] x, double[] y, double[] low, double[] high) {
    sameLength(x, y, low, high);
    return add("points", series, label, "x", x, "y", y, "low", low, "high", high);
  }

  /** Adds a row beneath the plot, with a bar for each {@code [low, high]}; none reads "empty". */
  public Figure interval(String series, String label, double[][] pieces) {
    return add("interval", series, label, "low", column(pieces, 0), "high", column(pieces, 1));
  }

  /**
   * Adds box plots, set side by side where series share an x. Each row of quantiles is [25%,
   * median, 75%], or those between the ends of two whiskers.
   */
  public Figure boxes(String series, String label, double[] x, double[][] quantiles) {
    double[][] rows =
        Arrays.stream(quantiles)
            .map(q -> q.length == 3 ? new double[] {q[0], q[0], q[1], q[2], q[2]} : q)
            .toArray(double[][]::new);
    sameLength(x, column(rows, 4));
    return add("boxes", series, label, "x", x, "quantiles", rows);
  }

  /** Adds a histogram, with one more edge than values. */
  public Figure histogram(String series, double[] edges, double[] values) {
    require(edges.length == values.length + 1, "a histogram needs one more edge than values");
    return add("histogram", series, "", "edges", edges, "y", values);
  }

  /** Colours the cells between edges. The scale gives the colour bar's label, domain and log. */
  public Figure heatMap(Axis scale, double[] xEdges, double[] yEdges, double[][] values) {
    requireGrid(values, xEdges.length - 1, yEdges.length - 1);
    return add("heat", "", "", "scale", scale.spec(), "x", xEdges, "y", yEdges, "z", values);
  }

  /** Outlines and shades the region where a field on a grid is at most the threshold. */
  public Figure contour(
      String series,
      String label,
      Stroke stroke,
      double[] x,
      double[] y,
      double[][] field,
      double threshold) {
    requireGrid(field, x.length, y.length);
    return add(
        "contour", series, label, "stroke", stroke, "x", x, "y", y, "z", field, "at", threshold);
  }

  /** Fills polygons in the colour of an expected band. NaN parts one from the next. */
  public Figure area(String label, double[] x, double[] y) {
    sameLength(x, y);
    return add("area", "", label, "x", x, "y", y);
  }

  /** Shades, for each step between edges of the scale, polygons that are given as for an area. */
  public Figure shades(Axis scale, double[] edges, double[][] x, double[][] y) {
    require(x.length == edges.length - 1 && y.length == x.length, "each step needs its polygons");
    return add("shades", "", "", "scale", scale.spec(), "z", edges, "x", x, "y", y);
  }

  /** Marks places on a map, small enough to hide nothing. Each label has a symbol of its own. */
  public Figure sites(String label, double[] x, double[] y) {
    sameLength(x, y);
    return add("sites", "", label, "x", x, "y", y);
  }

  /** Adds an upright reference line. */
  public Figure ruleX(String label, double x) {
    return add("ruleX", "", label, "at", x);
  }

  /** Adds a level reference line. */
  public Figure ruleY(String label, double y) {
    return add("ruleY", "", label, "at", y);
  }

  /** Shades a density, such as a focus, along the foot of the plot on a scale of its own. */
  public Figure density(String series, String label, double[] x, double[] density) {
    sameLength(x, density);
    return add("density", series, label, "x", x, "y", density);
  }

  /** Adds the expected median and its ±1σ and ±2σ bands, from five curves: −2σ to +2σ. */
  public Figure expected(double[] x, double[][] curves) {
    requireGrid(curves, 5, x.length);
    return add("expected", "", "", "x", x, "curves", curves);
  }

  /** Adds pulls with their errors over ±1 and ±2 bands, and puts their names on the y axis. */
  public Figure pulls(String series, List<String> names, double[] pulls, double[] errors) {
    sameLength(pulls, errors);
    require(names.size() == pulls.length, "each pull needs a name");
    y(Axis.of("").categories(names));
    return add("pulls", series, "", "x", pulls, "error", errors);
  }

  /**
   * Adds bars behind {@link #pulls}, on an axis of their own along the top. The four rows of shifts
   * are for a step up and a step down after the fit, and for the same before it.
   */
  public Figure impacts(String axis, double[][] shifts) {
    requireGrid(shifts, 4, shifts[0].length);
    return add("impacts", "", "", "axis", axis, "curves", shifts);
  }

  /**
   * Adds a filled histogram beneath those that were stacked before it. Negative values are stacked
   * down from 0.
   *
   * @param tone the number of its colour; the negative ones are reds, for signals
   */
  public Figure stacked(String label, int tone, double[] edges, double[] values) {
    require(edges.length == values.length + 1, "a histogram needs one more edge than values");
    return add("stacked", "", label, "tone", tone, "edges", edges, "y", values);
  }

  /** Adds the outline of a histogram, with a hatched band of its errors. */
  public Figure hatched(String label, double[] edges, double[] values, double[] errors) {
    require(edges.length == values.length + 1, "a histogram needs one more edge than values");
    sameLength(values, errors);
    return add("hatched", "", label, "edges", edges, "y", values, "error", errors);
  }

  /** Adds a matrix of values from −1 to 1, and puts the names on both axes. */
  public Figure correlations(List<String> names, double[][] values) {
    requireGrid(values, names.size(), names.size());
    x(Axis.of("").categories(names)).y(Axis.of("").categories(names));
    return add("correlations", "", "correlation", "z", values);
  }

  /** Puts the y axis and the marks of another figure in a low panel beneath, on the same x axis. */
  public Figure over(Figure panel) {
    spec.put("panel", panel.spec);
    return this;
  }

  Map<String, Object> spec() {
    return spec;
  }

  private Figure add(String kind, String series, String label, Object... data) {
    Map<String, Object> mark =
        new JsonObject().with("kind", kind).with("series", series).with("label", label);
    for (int i = 0; i < data.length; i += 2) {
      mark.put((String) data[i], data[i + 1]);
    }
    marks.add(mark);
    return this;
  }

  private static double[] shifted(double[] values, double[] by, int sign) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] + sign * by[i]).toArray();
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  private void sameLength(double[]... arrays) {
    requireGrid(arrays, arrays.length, arrays[0].length);
  }

  private void requireGrid(double[][] values, int rows, int columns) {
    require(
        values.length == rows && Arrays.stream(values).allMatch(row -> row.length == columns),
        "expected " + rows + " arrays of " + columns + " values");
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException("figure " + spec.get("id") + ": " + message);
    }
  }
}
