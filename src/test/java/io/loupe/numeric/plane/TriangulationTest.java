package io.loupe.numeric.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TriangulationTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** In the square from 0 to 8 with its corners, and rich in ties, repeats and straight rows. */
  @Provide
  Arbitrary<List<PlanePoint>> squares() {
    Arbitrary<Double> coordinate =
        Arbitraries.oneOf(
            Arbitraries.integers().between(0, 8).map(Integer::doubleValue),
            Arbitraries.integers().between(0, 80).map(tenths -> tenths / 10.0));
    return Combinators.combine(coordinate, coordinate)
        .as(PlanePoint::new)
        .list()
        .ofMaxSize(40)
        .map(
            inner -> {
              List<PlanePoint> all = new ArrayList<>(inner);
              all.addAll(points(0, 0, 8, 0, 0, 8, 8, 8));
              return all;
            });
  }

  @Property(tries = 50, seed = "1")
  void trianglesFillTheHullAndTheirCirclesAreEmpty(@ForAll("squares") List<PlanePoint> points) {
    Triangulation mesh = Triangulation.of(points);
    List<List<PlanePoint>> triangles =
        field(mesh, points, p -> 1).band(field(mesh, points, p -> -1), 0);
    assertEquals(64, area(triangles), 1e-9);
    for (List<PlanePoint> triangle : triangles) {
      assertTrue(area(List.of(triangle)) > 0);
      for (int i = 0; i < 3; i++) {
        PlanePoint a = triangle.get(i);
        PlanePoint b = triangle.get((i + 1) % 3);
        double own = angle(triangle.get((i + 2) % 3), a, b);
        for (PlanePoint other : points) {
          // A chord subtends a wider angle inside its circle than on it.
          assertTrue(area(List.of(List.of(a, b, other))) < 1e-9 || angle(other, a, b) < own + 1e-6);
        }
        assertTrue(mesh.neighbours(points.indexOf(a)).contains(points.indexOf(b)));
      }
    }
  }

  @Property(tries = 50, seed = "2")
  void aPlaneIsReproduced(@ForAll("squares") List<PlanePoint> points) {
    Triangulation mesh = Triangulation.of(points);
    PlaneField sum = field(mesh, points, p -> p.x() + p.y());
    assertEquals(7.9, sum.at(new PlanePoint(3.3, 4.6)), 1e-7);
    assertEquals(Double.NaN, sum.at(new PlanePoint(8.001, 4)));
    List<List<PlanePoint>> lines = sum.contours(5);
    assertEquals(1, lines.size());
    List<PlanePoint> line = lines.get(0);
    line.forEach(p -> assertEquals(5, p.x() + p.y(), 1e-12));
    assertEquals(0, line.get(0).x());
    assertEquals(0, line.get(line.size() - 1).y());
    // The lines x = 5 and y = 5 cross, and leave two rectangles of 5 by 3 between them.
    assertEquals(
        30,
        area(field(mesh, points, PlanePoint::x).band(field(mesh, points, PlanePoint::y), 5)),
        1e-9);
  }

  @Property(tries = 50, seed = "3")
  void theOrderOfThePointsDoesNotMatter(
      @ForAll("squares") List<PlanePoint> points, @ForAll long seed) {
    List<PlanePoint> shuffled = new ArrayList<>(points);
    Collections.shuffle(shuffled, new Random(seed));
    ToDoubleFunction<PlanePoint> waves = p -> Math.sin(p.x() * p.y());
    assertEquals(field(points, waves).contours(0.1), field(shuffled, waves).contours(0.1));
  }

  @Example
  void aPeakHasOneClosedAnticlockwiseContour() {
    List<PlanePoint> grid = new ArrayList<>();
    for (int i = 0; i < 21 * 21; i++) {
      grid.add(new PlanePoint(i % 21 - 10, 1000 * (Math.floor(i / 21.0) - 10)));
    }
    List<List<PlanePoint>> lines = field(grid, p -> -Math.hypot(p.x(), p.y() / 1000)).contours(-5);
    assertEquals(1, lines.size());
    assertEquals(lines.get(0).get(0), lines.get(0).get(lines.get(0).size() - 1));
    // Chords of at most √2 cut less than 1.4% off a circle of radius 5, and interpolation as much.
    assertEquals(1, area(lines) / (25_000 * Math.PI), 0.03);
  }

  @Example
  void aSlantedSideHasNoSlivers() {
    List<PlanePoint> points = new ArrayList<>(points(1.9, 0));
    for (int i = 0; i < 8; i++) {
      points.add(new PlanePoint(0.1 * i, 0.3 * i));
    }
    Triangulation mesh = Triangulation.of(points);
    for (int i = 2; i < 8; i++) {
      assertEquals(List.of(0, i - 1, i + 1), mesh.neighbours(i));
    }
    PlaneField height = field(mesh, points, PlanePoint::y);
    assertEquals(0.75, height.at(new PlanePoint(0.25, 0.75)), 1e-7);
    assertEquals(Double.NaN, height.at(new PlanePoint(0.25, 0.76)));
  }

  @Example
  void decadesAreInterpolatedInTheLogarithm() {
    List<PlanePoint> points = points(1, 0, 10, 0, 100, 0, 1, 1, 10, 1, 100, 1);
    PlaneField decades = field(points, p -> Math.log10(p.x()));
    decades.contours(1.5).get(0).forEach(p -> assertEquals(Math.sqrt(1000), p.x(), 1e-9));
    assertEquals(Double.NaN, decades.at(new PlanePoint(-1, 0.5)));
    assertFalse(PlaneAxis.of(new double[] {1, 100, 200, 300}).logarithmic());
    assertFalse(PlaneAxis.of(new double[] {0, 1, 10, 100}).logarithmic());
  }

  @Example
  void missingInfiniteAndRepeatedValues() {
    Triangulation mesh = Triangulation.of(points(0, 0, 2, 0, 0, 2, 3, 3, 0, 0));
    PlaneField holed = mesh.field(new double[] {1, 0, 0, Double.NaN, 3});
    assertEquals(2, holed.at(new PlanePoint(0, 0)));
    assertEquals(Double.NaN, holed.at(new PlanePoint(2, 2)));
    assertEquals(List.of(points(1, 0, 0, 1)), holed.contours(1));
    assertEquals(0.5, area(mesh.field(new double[5]).band(holed, 1)), 1e-12);
    PlaneField steep = mesh.field(new double[] {INFINITY, 0, 0, -INFINITY, Double.NaN});
    assertEquals(List.of(points(1, 0, 0, 1)), steep.contours(1));
    assertEquals(INFINITY, steep.at(new PlanePoint(0.5, 0.5)));
    assertEquals(0, steep.at(new PlanePoint(2, 0)));
    assertEquals(List.of(1, 2, 4), mesh.neighbours(0));
  }

  @Example
  void pointsThatEncloseNothingHaveNeighboursButNoContour() {
    List<PlanePoint> row = points(0.3, 0.9, 0.1, 0.3, 0.7, 2.1, 0.2, 0.6);
    for (int size = 0; size <= row.size(); size++) {
      assertTrue(Triangulation.of(row.subList(0, size)).isEmpty());
      assertEquals(List.of(), field(row.subList(0, size), PlanePoint::x).contours(0.25));
    }
    assertEquals(List.of(2, 3), Triangulation.of(row).neighbours(0));
    assertThrows(IllegalArgumentException.class, () -> Triangulation.of(points(0, INFINITY)));
  }

  private static List<PlanePoint> points(double... pairs) {
    List<PlanePoint> points = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      points.add(new PlanePoint(pairs[i], pairs[i + 1]));
    }
    return points;
  }

  private static PlaneField field(List<PlanePoint> points, ToDoubleFunction<PlanePoint> value) {
    return field(Triangulation.of(points), points, value);
  }

  private static PlaneField field(
      Triangulation mesh, List<PlanePoint> points, ToDoubleFunction<PlanePoint> value) {
    return mesh.field(points.stream().mapToDouble(value).toArray());
  }

  private static double angle(PlanePoint corner, PlanePoint a, PlanePoint b) {
    double turn =
        Math.atan2(b.y() - corner.y(), b.x() - corner.x())
            - Math.atan2(a.y() - corner.y(), a.x() - corner.x());
    return Math.acos(Math.cos(turn));
  }

  private static double area(List<List<PlanePoint>> polygons) {
    double twice = 0;
    for (List<PlanePoint> polygon : polygons) {
      for (int i = 0; i < polygon.size(); i++) {
        PlanePoint a = polygon.get(i);
        PlanePoint b = polygon.get((i + 1) % polygon.size());
        twice += a.x() * b.y() - a.y() * b.x();
      }
    }
    return twice / 2;
  }
}
