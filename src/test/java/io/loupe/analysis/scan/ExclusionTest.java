package io.loupe.analysis.scan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.loupe.numeric.Normal;
import io.loupe.numeric.plane.PlanePoint;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Layouts and contours, on fields whose z is linear, so that interpolation is exact. */
class ExclusionTest {
  private static final double Z_95 = 1.6448536269514722;

  private static ScanGrid grid(List<String> labels, Stream<List<Object>> values) {
    return new ScanGrid(
        labels, values.map(own -> new ScanPoint("" + own, own, Double.NaN)).toList(), null);
  }

  private static Stream<List<Object>> square(int side) {
    return IntStream.range(0, side * side)
        .mapToObj(i -> List.of((double) (i % side), (double) Math.floorDiv(i, side)));
  }

  private static Exclusion withZ(ScanGrid grid, ToDoubleBiFunction<Double, Double> z) {
    return new Exclusion(
        grid,
        grid.points().stream()
            .map(
                point ->
                    z.applyAsDouble((Double) point.values().get(0), (Double) point.values().get(1)))
            .map(own -> DoubleStream.generate(() -> Normal.tail(own)).limit(6).toArray())
            .toList(),
        0.05);
  }

  @Test
  void aContourIsInterpolatedInZAndEndsWithThePoints() {
    ScanGrid grid = grid(List.of("x", "y"), square(5));
    List<List<PlanePoint>> lines =
        withZ(grid, (x, y) -> 4 - x - y / 4).contour(grid.panels().get(0), Exclusion.OBSERVED);
    assertEquals(1, lines.size());
    lines.get(0).forEach(point -> assertEquals(Z_95, 4 - point.x() - point.y() / 4, 1e-9));
    // Upwards, for the excluded side is on the left.
    assertEquals(0, lines.get(0).get(0).y());
    assertEquals(4, lines.get(0).get(lines.get(0).size() - 1).y());
  }

  @Test
  void onlyPointsBesideAContourCanMoveIt() {
    ScanGrid grid = grid(List.of("x", "y"), square(5));
    Set<Object> columns =
        withZ(grid, (x, y) -> Z_95 + 2 * (1.5 - x)).pointsNearContours().stream()
            .map(point -> grid.points().get(point).values().get(0))
            .collect(Collectors.toSet());
    assertEquals(Set.of(1.0, 2.0), columns);
  }

  @Test
  void aPointThatNearlyIsExcludedMayBecomeAnIsland() {
    ScanGrid grid = grid(List.of("x", "y"), square(3));
    assertEquals(Set.of(4), withZ(grid, (x, y) -> x == 1 && y == 1 ? 1.5 : 0).pointsNearContours());
  }

  @Test
  void rangesStopAtTheEndsAndAtAFailedPoint() {
    Panel line =
        grid(List.of("m"), Stream.of(0.0, 10.0, 20.0, 30.0, 40.0).map(List::of)).panels().get(0);
    double[] values = {1, -3, 1, Double.NaN, 2};
    assertArrayEquals(
        new double[][] {{0, 2.5}, {17.5, 20}, {40, 40}},
        line.positiveRanges(point -> values[point]).toArray());
  }

  @Test
  void textAndThirdCoordinatesMakeSlices() {
    ScanGrid grid =
        grid(
            List.of("kind", "x", "y", "lifetime"),
            Stream.of("wino", "higgsino")
                .flatMap(
                    kind ->
                        Stream.of(1.0, 2.0)
                            .flatMap(
                                life ->
                                    square(2)
                                        .map(at -> List.of(kind, at.get(0), at.get(1), life)))));
    assertEquals(4, grid.panels().size());
    assertEquals(Map.of("kind", "higgsino", "lifetime", 2.0), grid.panels().get(3).fixed());
    assertEquals(List.of("x", "y"), grid.panels().get(3).labels());
    assertEquals(List.of(), grid.warnings());
  }

  @Test
  void pointsOnOneCurveAreALine() {
    for (DoubleUnaryOperator second :
        List.<DoubleUnaryOperator>of(x -> 7, x -> x - 50, x -> 1e4 / x)) {
      ScanGrid grid =
          grid(
              List.of("x", "y"),
              Stream.of(300.0, 100.0, 200.0).map(x -> List.of(x, second.applyAsDouble(x))));
      assertFalse(grid.panels().get(0).isPlane());
      assertArrayEquals(new double[] {100, 200, 300}, grid.panels().get(0).line());
    }
  }

  @Test
  void pointsInOnePlaceGiveTheirMeanAndAWarning() {
    ScanGrid grid = grid(List.of("m"), Stream.of(1.0, 2.0, 1.0).map(List::of));
    assertArrayEquals(new double[] {1, 1}, grid.panels().get(0).along(point -> point));
    assertEquals("points-coincide", grid.warnings().get(0).code());
  }
}
