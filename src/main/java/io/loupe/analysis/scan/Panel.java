package io.loupe.analysis.scan;

import io.loupe.numeric.plane.PlaneField;
import io.loupe.numeric.plane.PlanePoint;
import io.loupe.numeric.plane.Triangulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Points that make one figure.
 *
 * @param fixed the other coordinates that vary in the scan, by their labels
 * @param members the indices of the points in the scan
 * @param labels one axis for a line, and two for a plane
 * @param places where each member stands; y is 0 on a line
 */
public record Panel(
    Map<String, Object> fixed,
    List<Integer> members,
    List<String> labels,
    List<PlanePoint> places,
    Triangulation mesh) {

  /** Points whose second coordinate follows from the first, as a cross-section does, are a line. */
  static Panel of(
      Map<String, Object> fixed,
      List<Integer> members,
      List<String> labels,
      List<double[]> coordinates) {
    double[] x = coordinates.get(0);
    boolean twoAxes = labels.size() == 2 && !isMonotonic(x, coordinates.get(1));
    List<PlanePoint> places =
        IntStream.range(0, x.length)
            .mapToObj(i -> new PlanePoint(x[i], twoAxes ? coordinates.get(1)[i] : 0))
            .toList();
    Triangulation mesh = Triangulation.of(places);
    return new Panel(fixed, members, mesh.isEmpty() ? labels.subList(0, 1) : labels, places, mesh);
  }

  private static boolean isMonotonic(double[] x, double[] y) {
    List<PlanePoint> along =
        IntStream.range(0, x.length)
            .mapToObj(i -> new PlanePoint(x[i], y[i]))
            .distinct()
            .sorted(Comparator.comparingDouble(PlanePoint::x))
            .toList();
    double direction = Math.signum(along.get(along.size() - 1).y() - along.get(0).y());
    return IntStream.range(1, along.size())
        .allMatch(
            i ->
                along.get(i).x() > along.get(i - 1).x()
                    && direction * (along.get(i).y() - along.get(i - 1).y()) > 0);
  }

  public boolean isPlane() {
    return !mesh.isEmpty();
  }

  /** Returns the distinct places on a line, ascending. */
  public double[] line() {
    return places.stream().mapToDouble(PlanePoint::x).distinct().sorted().toArray();
  }

  /** Returns the mean of a quantity at each place of {@link #line}, given it by a point's index. */
  public double[] along(IntToDoubleFunction quantity) {
    Map<Double, List<Integer>> byPlace =
        IntStream.range(0, members.size())
            .boxed()
            .collect(
                Collectors.groupingBy(i -> places.get(i).x(), TreeMap::new, Collectors.toList()));
    return byPlace.values().stream()
        .mapToDouble(
            here ->
                here.stream()
                    .mapToDouble(i -> quantity.applyAsDouble(members.get(i)))
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** Returns a quantity interpolated over a plane, given it by a point's index. */
  public PlaneField over(IntToDoubleFunction quantity) {
    return mesh.field(members.stream().mapToDouble(quantity::applyAsDouble).toArray());
  }

  /**
   * Returns the stretches of a line on which a quantity is above 0. They end where it is unknown.
   */
  public List<double[]> positiveRanges(IntToDoubleFunction quantity) {
    double[] x = line();
    double[] values = along(quantity);
    List<double[]> ranges = new ArrayList<>();
    for (int first = 0, end = 0; first < x.length; first = ++end) {
      while (end < x.length && values[end] > 0) {
        end++;
      }
      if (end > first) {
        ranges.add(new double[] {edge(x, values, first, first - 1), edge(x, values, end - 1, end)});
      }
    }
    return ranges;
  }

  private double edge(double[] x, double[] values, int inside, int outside) {
    if (outside < 0 || outside == x.length || Double.isNaN(values[outside])) {
      return x[inside];
    }
    double share = values[inside] / (values[inside] - values[outside]);
    return mesh.xAxis().logarithmic()
        ? x[inside] * Math.pow(x[outside] / x[inside], share)
        : x[inside] + share * (x[outside] - x[inside]);
  }
}
