package io.loupe.output.scan;

import io.loupe.analysis.scan.Exclusion;
import io.loupe.analysis.scan.Panel;
import io.loupe.inference.cls.Limit;
import io.loupe.io.hepdata.DependentVariable;
import io.loupe.io.hepdata.HepDataTable;
import io.loupe.numeric.plane.PlanePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that a scan of limits gives HEPData. */
record LimitSubmission(ScanLimits found) {
  /** The name of each of {@link Exclusion#DRAWN}. */
  private static final List<String> CONTOURS =
      List.of("Observed", "Expected -1 sigma", "Expected", "Expected +1 sigma");

  List<HepDataTable> tables() {
    ScanResults points = found.points();
    List<HepDataTable> tables = new ArrayList<>();
    String kind = found.contourOnly() ? "Asymptotic upper" : "Upper";
    Stream.concat(
            Stream.of(found.parameter()).map(name -> limits(kind, name, found::limit)),
            points.grid().crossSection().stream().map(name -> limits(kind, name, found::plotted)))
        .forEach(tables::add);
    tables.add(cls());
    Exclusion exclusion = found.exclusion();
    for (Panel plane : points.grid().panels().stream().filter(Panel::isPlane).toList()) {
      for (int i = 0; i < CONTOURS.size(); i++) {
        for (List<PlanePoint> line : exclusion.contour(plane, Exclusion.DRAWN.get(i))) {
          tables.add(contour(CONTOURS.get(i), plane, line));
        }
      }
    }
    return tables;
  }

  private HepDataTable limits(
      String kind, String heading, ToDoubleBiFunction<Integer, Integer> limit) {
    Quantity quantity = Quantity.of(heading);
    return found
        .points()
        .submitted(
            "Upper limits on " + quantity.name(),
            "%s limits by CLs on %s at %s.".formatted(kind, quantity.name(), found.level()),
            columns(quantity, limit));
  }

  /** Values from toys and from formulas stand in columns of their own. */
  private HepDataTable cls() {
    ScanResults points = found.points();
    List<DependentVariable> columns = new ArrayList<>();
    for (String method :
        points.finished().stream().map(found::clsMethod).distinct().sorted().toList()) {
      columns(
              Quantity.of("CLs"),
              (point, curve) ->
                  found.clsMethod(point).equals(method) ? found.cls(point, curve) : Double.NaN)
          .forEach(column -> columns.add(column.qualified("Method", method)));
    }
    return points.submitted("CLs", "CLs at %s.".formatted(found.hypothesis()), columns);
  }

  private List<DependentVariable> columns(
      Quantity quantity, ToDoubleBiFunction<Integer, Integer> value) {
    List<double[]> curves =
        IntStream.range(0, Limit.CURVES)
            .mapToObj(curve -> found.points().each(point -> value.applyAsDouble(point, curve)))
            .toList();
    return List.of(
        quantity.dependent(curves.get(Exclusion.OBSERVED)).qualified("Limit", "Observed"),
        quantity
            .dependent(curves.get(Exclusion.MEDIAN))
            .qualified("Limit", "Expected")
            .withBand("1 s.d.", curves.get(Exclusion.MINUS_SIGMA), curves.get(Exclusion.PLUS_SIGMA))
            .withBand(
                "2 s.d.",
                curves.get(Exclusion.MINUS_SIGMA - 1),
                curves.get(Exclusion.PLUS_SIGMA + 1)));
  }

  private HepDataTable contour(String curve, Panel plane, List<PlanePoint> line) {
    return new HepDataTable(
        PanelText.titled(curve + " contour", plane),
        PanelText.titled(
                "%s exclusion contour of %s at %s"
                    .formatted(curve, found.hypothesis(), found.level()),
                plane)
            + ".",
        Map.of(),
        List.of(Quantity.of(plane.labels().get(0)).independent(PanelFigures.xs(List.of(line)))),
        List.of(
            Quantity.of(plane.labels().get(1))
                .dependent(PanelFigures.ys(List.of(line)))
                .qualified("Limit", curve)));
  }
}
