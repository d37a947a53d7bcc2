package io.loupe.numeric.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The Delaunay triangulation of scattered points, with each axis on its {@link PlaneAxis scale}.
 * Points are known by their place in the list. Fewer than three, or points on one line, give no
 * triangle, and so no contour.
 */
public final class Triangulation {
  private final List<PlanePoint> points;
  private final PlaneAxis xAxis;
  private final PlaneAxis yAxis;
  private final List<LatticePoint> vertices;
  private final List<List<Integer>> pointsAtVertex;
  private final List<int[]> triangles;
  private final List<SortedSet<Integer>> neighbours = new ArrayList<>();

  private Triangulation(List<PlanePoint> points) {
    this.points = List.copyOf(points);
    xAxis = PlaneAxis.of(points.stream().mapToDouble(PlanePoint::x).toArray());
    yAxis = PlaneAxis.of(points.stream().mapToDouble(PlanePoint::y).toArray());
    Map<LatticePoint, List<Integer>> places = new TreeMap<>(LatticePoint.LEFT_TO_RIGHT);
    IntStream.range(0, points.size())
        .boxed()
        .sorted(
            Comparator.comparing(
                points::get,
                Comparator.comparingDouble(PlanePoint::x).thenComparingDouble(PlanePoint::y)))
        .forEach(
            i -> places.computeIfAbsent(scaled(points.get(i)), at -> new ArrayList<>()).add(i));
    vertices = List.copyOf(places.keySet());
    pointsAtVertex = List.copyOf(places.values());
    triangles = Delaunay.triangles(vertices);
    findNeighbours();
  }

  /**
   * Triangulates the points.
   *
   * @throws IllegalArgumentException if a coordinate is not finite
   */
  public static Triangulation of(List<PlanePoint> points) {
    for (PlanePoint point : points) {
      if (!Double.isFinite(point.x()) || !Double.isFinite(point.y())) {
        throw new IllegalArgumentException(point + " is not finite");
      }
    }
    return new Triangulation(points);
  }

  /** A figure must use this scale, for lines are straight only on it. */
  public PlaneAxis xAxis() {
    return xAxis;
  }

  public PlaneAxis yAxis() {
    return yAxis;
  }

  /** Whether the points enclose no area. */
  public boolean isEmpty() {
    return triangles.isEmpty();
  }

  /**
   * The other points that share an edge or a place with this one, in ascending order. If all lie on
   * a line, they are the next on either side.
   */
  public List<Integer> neighbours(int point) {
    return neighbours.get(point).stream().filter(other -> other != point).toList();
  }

  /** The field with a value for each point, NaN for none. Points at one place give their mean. */
  public PlaneField field(double[] values) {
    if (values.length != points.size()) {
      throw new IllegalArgumentException(values.length + " values at " + points.size() + " points");
    }
    return new PlaneField(
        this, pointsAtVertex.stream().mapToDouble(here -> mean(values, here)).toArray());
  }

  List<int[]> triangles() {
    return triangles;
  }

  LatticePoint vertex(int number) {
    return vertices.get(number);
  }

  /** The weighted mean of some vertices. */
  PlanePoint between(int[] corners, double[] weights) {
    List<PlanePoint> at =
        Arrays.stream(corners).mapToObj(v -> points.get(pointsAtVertex.get(v).get(0))).toList();
    return new PlanePoint(
        xAxis.mean(at.stream().mapToDouble(PlanePoint::x).toArray(), weights),
        yAxis.mean(at.stream().mapToDouble(PlanePoint::y).toArray(), weights));
  }

  private LatticePoint scaled(PlanePoint point) {
    return LatticePoint.nearest(xAxis.fraction(point.x()), yAxis.fraction(point.y()));
  }

  private static double mean(double[] values, List<Integer> chosen) {
    return chosen.stream()
        .mapToDouble(i -> values[i])
        .filter(value -> !Double.isNaN(value))
        .sorted()
        .average()
        .orElse(Double.NaN);
  }

  private void findNeighbours() {
    points.forEach(point -> neighbours.add(new TreeSet<>()));
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      link(vertex, vertex);
      if (isEmpty() && vertex > 0) {
        link(vertex - 1, vertex);
      }
    }
    for (int[] corners : triangles) {
      for (int i = 0; i < 3; i++) {
        link(corners[i], corners[(i + 1) % 3]);
      }
    }
  }

  private void link(int a, int b) {
    pointsAtVertex.get(a).forEach(point -> neighbours.get(point).addAll(pointsAtVertex.get(b)));
    pointsAtVertex.get(b).forEach(point -> neighbours.get(point).addAll(pointsAtVertex.get(a)));
  }
}
