package io.loupe.output.scan;

import io.loupe.analysis.scan.Exclusion;
import io.loupe.analysis.scan.Panel;
import io.loupe.inference.cls.Limit;
import io.loupe.numeric.plane.PlanePoint;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.Stroke;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The band plot of a line, and the contours of a plane. */
record LimitScanFigures(ScanLimits found, @Nullable ScanLimits asymptotic) {

  private static final String FORMULAS = "asymptotic";

  List<Figure> of(Panel panel) {
    return List.of(panel.isPlane() ? contours(panel) : bands(panel));
  }

  private String limitLabel() {
    return "%s%s limit on %s"
        .formatted(found.contourOnly() ? "asymptotic " : "", found.level(), found.quantity());
  }

  private Figure bands(Panel line) {
    double[] x = line.line();
    Figure figure =
        PanelFigures.start("limits", "Upper limits", line)
            .caption(
                "A signal above a limit is excluded. The bands are those expected with no signal, and the bars show where %s is excluded%s."
                    .formatted(
                        found.hypothesis(), found.contourOnly() ? " by the calibrated CLs" : ""))
            .y(Axis.of(limitLabel()).log())
            .expected(
                x,
                IntStream.range(1, Limit.CURVES)
                    .mapToObj(curve -> line.along(point -> found.plotted(point, curve)))
                    .toArray(double[][]::new));
    PanelFigures.curve(
        figure, Figure.OBSERVED, line, point -> found.plotted(point, Exclusion.OBSERVED));
    if (asymptotic != null && !found.contourOnly()) {
      figure
          .line(
              FORMULAS,
              "observed",
              Stroke.DASH_DOT,
              x,
              line.along(point -> asymptotic.plotted(point, Exclusion.OBSERVED)))
          .line(
              FORMULAS,
              "median",
              Stroke.DOTTED,
              x,
              line.along(point -> asymptotic.plotted(point, Exclusion.MEDIAN)));
    }
    if (found.points().grid().crossSection().isPresent()) {
      figure.line("signal", x, line.along(point -> found.tested() * found.unit(point)));
    } else {
      figure.ruleY(found.hypothesis(), found.tested());
    }
    figure
        .interval(Figure.OBSERVED, "", ranges(found, line, Exclusion.OBSERVED))
        .interval(Figure.EXPECTED, "", ranges(found, line, Exclusion.MEDIAN));
    return asymptotic == null
        ? figure
        : figure.interval(FORMULAS, "", ranges(asymptotic, line, Exclusion.OBSERVED));
  }

  private static double[][] ranges(ScanLimits limits, Panel line, int curve) {
    return limits.ranges(line, curve).toArray(double[][]::new);
  }

  private Figure contours(Panel plane) {
    Figure figure =
        PanelFigures.start("contours", "Exclusion at " + found.level(), plane)
            .caption(
                "%s is excluded on the side of the lower limits. Contours of CLs are interpolated in z between the points, and end where those do; the map shows the observed limit."
                    .formatted(found.hypothesis()));
    PanelFigures.map(
        figure, limitLabel(), true, plane, point -> found.plotted(point, Exclusion.OBSERVED));
    Exclusion exclusion = found.exclusion();
    contour(
        figure, Figure.OBSERVED, "", Stroke.SOLID, exclusion.contour(plane, Exclusion.OBSERVED));
    contour(figure, Figure.EXPECTED, "", Stroke.DASHED, exclusion.contour(plane, Exclusion.MEDIAN));
    List<List<PlanePoint>> band =
        plane
            .over(exclusion.excess(Exclusion.MINUS_SIGMA))
            .band(plane.over(exclusion.excess(Exclusion.PLUS_SIGMA)), 0);
    figure.area("expected ±1σ", PanelFigures.xs(band), PanelFigures.ys(band));
    if (asymptotic != null) {
      Exclusion rough = asymptotic.exclusion();
      contour(
          figure, FORMULAS, "observed", Stroke.DASH_DOT, rough.contour(plane, Exclusion.OBSERVED));
      contour(figure, FORMULAS, "expected", Stroke.DOTTED, rough.contour(plane, Exclusion.MEDIAN));
    }
    IntPredicate finished = point -> found.points().get(point).finished();
    PanelFigures.sites(
        figure,
        found.contourOnly() ? "calibrated points" : "points",
        plane,
        finished.and(point -> !found.contourOnly() || !found.isAsymptotic(point)));
    PanelFigures.sites(
        figure,
        "asymptotic points",
        plane,
        point -> found.contourOnly() && found.isAsymptotic(point));
    PanelFigures.sites(figure, "failed points", plane, finished.negate());
    return figure;
  }

  private static void contour(
      Figure figure, String series, String label, Stroke stroke, List<List<PlanePoint>> lines) {
    figure.line(series, label, stroke, PanelFigures.xs(lines), PanelFigures.ys(lines));
  }
}
