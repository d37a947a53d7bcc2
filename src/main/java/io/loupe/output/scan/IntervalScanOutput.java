package io.loupe.output.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loupe.analysis.scan.Panel;
import io.loupe.io.hepdata.DependentVariable;
import io.loupe.io.hepdata.HepDataTable;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.Result;
import io.loupe.report.Stroke;
import io.loupe.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The result of {@code scan interval}. A region of several parameters is given by its projections.
 */
public final class IntervalScanOutput {
  /** One of the sets that each point has. */
  private record Kind(String statistic, double level, String parameter) {}

  private final ScanResults points;
  private final List<Kind> kinds;

  private IntervalScanOutput(ScanResults points) {
    this.points = points;
    Set<Kind> all = new LinkedHashSet<>();
    for (PointResult point : points.results()) {
      for (String statistic : point.statistics()) {
        for (JsonNode set : point.statistic(statistic).path("sets")) {
          point
              .parameters()
              .forEach(
                  parameter ->
                      all.add(new Kind(statistic, set.path("level").asDouble(), parameter)));
        }
      }
    }
    kinds = List.copyOf(all);
  }

  public static ScanReport of(ScanResults points) {
    IntervalScanOutput output = new IntervalScanOutput(points);
    Result result = points.start("scan interval", (json, point) -> {});
    points.addMethods(result, point -> 0);
    output.addTable(result);
    points.addFigures(result, output::figures);
    if (points.first().parameters().size() > 1) {
      result.note("Projections overcover: each is the shadow of a joint region.");
    }
    return new ScanReport(result, List.of(output.submitted()));
  }

  /** Returns the list of pieces, or the missing node if the point has no such set. */
  private JsonNode pieces(int point, Kind kind) {
    for (JsonNode set : points.get(point).statistic(kind.statistic).path("sets")) {
      if (set.path("level").asDouble() == kind.level
          && points.get(point).parameters().contains(kind.parameter)) {
        return set.has("pieces")
            ? set.path("pieces")
            : set.path("projections").path(kind.parameter);
      }
    }
    return MissingNode.getInstance();
  }

  private double low(int point, Kind kind) {
    return end(point, kind, 0, 0);
  }

  private double high(int point, Kind kind) {
    return end(point, kind, pieces(point, kind).size() - 1, 1);
  }

  private double end(int point, Kind kind, int piece, int side) {
    return pieces(point, kind).path(piece).path(side).asDouble(Double.NaN);
  }

  private int mostPieces(Kind kind) {
    return points.finished().stream().mapToInt(point -> pieces(point, kind).size()).max().orElse(0);
  }

  private double bestFit(int point, String parameter) {
    JsonNode best = points.get(point).json().path("best_fit");
    int axis = points.get(point).parameters().indexOf(parameter);
    return axis < 0 ? Double.NaN : (best.isArray() ? best.path(axis) : best).asDouble(Double.NaN);
  }

  private void addTable(Result result) {
    Table table =
        points.table(
            result,
            "sets",
            "Confidence sets, a row for each piece",
            kinds.size(),
            "parameter",
            "best fit",
            "statistic",
            "level",
            "low",
            "high");
    for (int point : points.finished()) {
      for (Kind kind : kinds.stream().filter(own -> pieces(point, own).isArray()).toList()) {
        // An empty set has a row with no ends.
        for (int piece = 0; piece < Math.max(1, pieces(point, kind).size()); piece++) {
          table.row(
              points.cells(point),
              kind.parameter,
              bestFit(point, kind.parameter),
              kind.statistic,
              kind.level,
              end(point, kind, piece, 0),
              end(point, kind, piece, 1));
        }
      }
    }
  }

  private List<String> parameters() {
    return kinds.stream().map(Kind::parameter).distinct().toList();
  }

  private List<Figure> figures(Panel panel) {
    return parameters().stream()
        .flatMap(
            parameter ->
                panel.isPlane() ? maps(panel, parameter) : Stream.of(bands(panel, parameter)))
        .toList();
  }

  private Figure bands(Panel line, String parameter) {
    Figure figure =
        PanelFigures.start("sets-" + parameter, "Confidence sets of " + parameter, line)
            .caption(
                "Each set holds for its own point, with no allowance for having looked at the others. Sets of several pieces are drawn as bars.")
            .y(Axis.of(parameter));
    double[] x = line.line();
    for (Kind kind : kinds.stream().filter(own -> own.parameter.equals(parameter)).toList()) {
      String label = Numbers.percent(kind.level);
      int most = mostPieces(kind);
      if (most == 1) {
        double[] low = line.along(point -> low(point, kind));
        double[] high = line.along(point -> high(point, kind));
        Stroke stroke =
            Stroke.broken(kinds.stream().map(Kind::level).distinct().toList().indexOf(kind.level));
        figure
            .band(kind.statistic, label, x, low, high)
            .line(kind.statistic, label, stroke, x, low)
            .line(kind.statistic, label, stroke, x, high);
      }
      for (int i = 0; most > 1 && i < most; i++) {
        int piece = i;
        figure.points(
            kind.statistic,
            label,
            x,
            line.along(point -> (end(point, kind, piece, 0) + end(point, kind, piece, 1)) / 2),
            line.along(point -> end(point, kind, piece, 0)),
            line.along(point -> end(point, kind, piece, 1)));
      }
    }
    return figure.line(
        Figure.OBSERVED,
        "best fit",
        Stroke.SOLID,
        x,
        line.along(point -> bestFit(point, parameter)));
  }

  /** Maps both ends of the first set of each statistic. */
  private Stream<Figure> maps(Panel plane, String parameter) {
    return kinds.stream()
        .filter(kind -> kind.parameter.equals(parameter) && kind.level == kinds.get(0).level)
        .flatMap(
            kind ->
                Stream.of(
                    map(plane, kind, "Lower", point -> low(point, kind)),
                    map(plane, kind, "Upper", point -> high(point, kind))));
  }

  private static Figure map(Panel plane, Kind kind, String side, IntToDoubleFunction end) {
    String title =
        "%s end of %s, %s at %s"
            .formatted(side, kind.parameter, kind.statistic, Numbers.percent(kind.level));
    Figure figure =
        PanelFigures.start(title, title, plane)
            .caption(
                "It is interpolated linearly between the points. With no shading it is the same at all of them.");
    PanelFigures.map(figure, kind.parameter, false, plane, end);
    PanelFigures.sites(figure, "points", plane, point -> true);
    return figure;
  }

  private HepDataTable submitted() {
    List<DependentVariable> columns = new ArrayList<>();
    parameters()
        .forEach(
            parameter ->
                columns.add(
                    Quantity.of(parameter)
                        .dependent(points.each(point -> bestFit(point, parameter)))
                        .qualified("Value", "Best fit")));
    for (Kind kind : kinds) {
      for (int i = 0; i < 2 * mostPieces(kind); i++) {
        int piece = i / 2;
        int side = i % 2;
        columns.add(
            Quantity.of(kind.parameter)
                .dependent(points.each(point -> end(point, kind, piece, side)))
                .qualified(
                    "Value",
                    "%s end of piece %s".formatted(side == 0 ? "Lower" : "Upper", piece + 1))
                .qualified("Statistic", kind.statistic)
                .qualified("CL", Numbers.percent(kind.level)));
      }
    }
    return points.submitted(
        "Confidence sets", "The best fit, and the ends of each confidence set.", columns);
  }
}
