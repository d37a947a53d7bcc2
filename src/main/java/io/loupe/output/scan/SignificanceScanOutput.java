package io.loupe.output.scan;

import io.loupe.analysis.scan.Panel;
import io.loupe.analysis.scan.ScanWarning;
import io.loupe.inference.PValue;
import io.loupe.inference.elsewhere.GlobalSignificance;
import io.loupe.io.hepdata.DependentVariable;
import io.loupe.io.hepdata.HepDataTable;
import io.loupe.io.hepdata.IndependentVariable;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.plane.PlanePoint;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Stroke;
import io.loupe.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The result of {@code scan significance}. */
public final class SignificanceScanOutput {
  private static final String RATIO = "lrs";

  /** The σ lines go on to this many at least, and are no more than {@link #MOST_RULES}. */
  private static final int LEAST_SIGMAS = 3;

  private static final int MOST_RULES = 8;

  /** Of the contours at 1σ, 2σ and so on. */
  private static final List<Stroke> STROKES =
      List.of(Stroke.DOTTED, Stroke.DASHED, Stroke.SOLID, Stroke.DASH_DOT);

  private final ScanResults points;
  private final Result result;
  private final List<HepDataTable> submission = new ArrayList<>();

  private SignificanceScanOutput(ScanResults points) {
    this.points = points;
    result = points.start("scan significance", (json, point) -> {});
    int leading =
        points.finished().stream()
            .min(Comparator.comparingDouble(point -> value(point, RATIO, "log10_p")))
            .orElseThrow();
    result.headline(
        "Largest local",
        sigmas(value(leading, RATIO, "z")),
        "p = %s at %s"
            .formatted(Numbers.show(value(leading, RATIO, "p"), 3), points.name(leading)));
    addLocal();
    points.addFigures(result, panel -> panel.isPlane() ? maps(panel) : List.of(curves(panel)));
  }

  public static ScanReport of(ScanResults points, GlobalSignificance global) {
    SignificanceScanOutput output = new SignificanceScanOutput(points);
    output.addGlobal(global);
    points.addMethods(output.result, point -> 0);
    return new ScanReport(output.result, output.submission);
  }

  public static ScanReport withoutGlobal(ScanResults points, String reason) {
    SignificanceScanOutput output = new SignificanceScanOutput(points);
    output
        .result
        .put("global_refused", reason)
        .headline("Global", "refused", "see the warning")
        .warn(
            List.of(
                ScanWarning.NO_GLOBAL_P.of(
                    "There is no global p-value, and the local ones overstate an excess: %s."
                        .formatted(reason))));
    points.addMethods(output.result, point -> 0);
    return new ScanReport(output.result, output.submission);
  }

  private double value(int point, String statistic, String key) {
    return points.get(point).statistic(statistic).path(key).asDouble(Double.NaN);
  }

  private static String sigmas(double z) {
    return Numbers.show(z, 3) + "σ";
  }

  private void addLocal() {
    List<String> statistics = points.statistics();
    Table table =
        points.table(
            result,
            "significance",
            "Local significance",
            statistics.size(),
            "statistic",
            "T",
            "p",
            "error",
            "z");
    for (int point : points.finished()) {
      for (String name : points.get(point).statistics()) {
        table.row(
            points.cells(point),
            name,
            Stream.of("value", "p", "p_error", "z").map(key -> value(point, name, key)).toList());
      }
    }
    List<DependentVariable> columns = new ArrayList<>();
    for (String name : statistics) {
      columns.add(
          Quantity.of("Local p-value")
              .dependent(points.each(point -> value(point, name, "p")))
              .withError("Monte Carlo", points.each(point -> value(point, name, "p_error")))
              .qualified("Statistic", name));
      columns.add(
          Quantity.of("Local significance")
              .dependent(points.each(point -> value(point, name, "z")))
              .qualified("Statistic", name));
    }
    submission.add(
        points.submitted(
            "Local significance", "The local p-value and one-sided significance.", columns));
  }

  private void addGlobal(GlobalSignificance global) {
    PValue value = global.value();
    double trials =
        global.trialsFactor(
            new PValue(value(global.leading(), RATIO, "log10_p") * Math.log(10), 0, false));
    String leading = points.name(global.leading());
    result
        .warn(global.warnings())
        .put(
            "global",
            new JsonObject()
                .with("p", value.p())
                .with("p_error", value.error())
                .with("z", value.z())
                .with("log10_p", value.log() / Math.log(10))
                .with("value", global.q0())
                .with("point", leading)
                .with("trials_factor", trials)
                .with("method", global.method().label())
                .with("toys", global.toys())
                .with("failed", global.failed()));
    result.headline(
        "Global",
        sigmas(value.z()),
        "p %s %s%s, trials factor %s"
            .formatted(
                value.bound() || value.underflows() ? "<" : "=", Numbers.show(value.p(), 3),
                value.error() > 0 ? " ± " + Numbers.show(value.error(), 1) : "",
                    Numbers.show(trials, 2)));
    result.note(
        "The global p is the chance that background alone gives any of these points a likelihood ratio as large as that at %s. Between them it does not look."
            .formatted(leading));
    submission.add(
        new HepDataTable(
            "Global significance",
            "The global p-value of the largest likelihood ratio among all points.",
            Map.of(),
            List.of(IndependentVariable.labels("point", List.of(leading))),
            List.of(
                Quantity.of("Global p-value")
                    .dependent(new double[] {value.p()})
                    .withError("Monte Carlo", new double[] {value.error()}),
                Quantity.of("Global significance").dependent(new double[] {value.z()}))));
  }

  private Figure curves(Panel line) {
    Figure figure =
        PanelFigures.start("local-p", "Local p-values", line)
            .caption(
                "Each is the chance that background alone gives such an excess at that one point.");
    double largest = 0;
    for (String name : points.statistics()) {
      PanelFigures.curve(figure, name, line, point -> value(point, name, "p"));
      largest =
          Arrays.stream(line.along(point -> value(point, name, "z")))
              .filter(Double::isFinite)
              .reduce(largest, Math::max);
    }
    // A p below the smallest double is given as that, which is about 37σ.
    int last = (int) Math.min(37, Math.max(LEAST_SIGMAS, Math.ceil(largest)));
    int step = (last + MOST_RULES - 1) / MOST_RULES;
    for (int z = step; z <= last; z += step) {
      figure.ruleY(z + "σ", Normal.tail(z));
    }
    return figure.y(Axis.of("local p-value").log().domain(Normal.tail(last + 0.3), 1.3));
  }

  private List<Figure> maps(Panel plane) {
    return points.statistics().stream().map(name -> map(plane, name)).toList();
  }

  private Figure map(Panel plane, String name) {
    Figure figure =
        PanelFigures.start("local-z-" + name, "Local significance, " + name, plane)
            .caption("It is interpolated linearly between the points, and is 0 for a deficit.");
    IntToDoubleFunction z = point -> value(point, name, "z");
    PanelFigures.map(figure, "local significance, in σ", false, plane, z);
    for (int sigmas = 1; sigmas <= STROKES.size(); sigmas++) {
      List<List<PlanePoint>> lines = plane.over(z).contours(sigmas);
      if (!lines.isEmpty()) {
        figure.line(
            Figure.OBSERVED,
            sigmas + "σ",
            STROKES.get(sigmas - 1),
            PanelFigures.xs(lines),
            PanelFigures.ys(lines));
      }
    }
    PanelFigures.sites(figure, "points", plane, point -> true);
    return figure;
  }
}
