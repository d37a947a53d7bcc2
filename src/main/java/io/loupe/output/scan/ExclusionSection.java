package io.loupe.output.scan;

import io.loupe.analysis.scan.Exclusion;
import io.loupe.analysis.scan.Panel;
import io.loupe.analysis.scan.ScanGrid;
import io.loupe.analysis.scan.ScanWarning;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a scan excludes, as JSON and headlines: ranges on a line, and contours on a plane. */
record ExclusionSection(ScanLimits found, @Nullable ScanLimits asymptotic) {
  /** The JSON key of each of {@link Exclusion#DRAWN}. */
  private static final List<String> KEYS =
      List.of("observed", "expected_minus_1sigma", "expected", "expected_plus_1sigma");

  private static final int MOST_QUOTED_RANGES = 4;

  void addTo(Result result) {
    ScanGrid grid = found.points().grid();
    List<Panel> panels = grid.panels();
    boolean whole = panels.size() == 1 && panels.get(0).fixed().isEmpty();
    if (whole) {
      json(panels.get(0)).forEach(result::put);
    } else if (!panels.isEmpty()) {
      result.put(
          "slices",
          panels.stream().map(panel -> json(panel).with("fixed", panel.fixed())).toList());
    }
    if (grid.labels().size() == 2
        && grid.isNumeric(0)
        && grid.isNumeric(1)
        && panels.stream().noneMatch(Panel::isPlane)) {
      result.put("contours", byCurve(curve -> List.of()));
      result.warn(
          List.of(
              ScanWarning.NO_CONTOUR.of(
                  "The points lie along one line in %s, so there is no contour. Add points off it or, if the second is a cross-section, give --cross-section."
                      .formatted(String.join(" and ", grid.labels())))));
    }
    for (int curve : List.of(Exclusion.OBSERVED, Exclusion.MEDIAN)) {
      long count =
          grid.indices().stream().filter(point -> found.cls(point, curve) < found.alpha()).count();
      boolean line = whole && !panels.get(0).isPlane();
      String counted = "%s of %s points".formatted(count, grid.size());
      result.headline(
          curve == Exclusion.OBSERVED ? "Excluded" : "Expected",
          line ? text(panels.get(0), curve) : counted,
          "%s%s at %s"
              .formatted(
                  line ? "in " + panels.get(0).labels().get(0) + ", for " : "",
                  found.hypothesis(),
                  found.level()));
    }
  }

  private JsonObject json(Panel panel) {
    JsonObject curves =
        of(found, panel).with("asymptotic", asymptotic == null ? null : of(asymptotic, panel));
    return new JsonObject()
        .with("axes", panel.labels())
        .with(panel.isPlane() ? "contours" : "excluded", curves);
  }

  private static JsonObject of(ScanLimits limits, Panel panel) {
    if (!panel.isPlane()) {
      return byCurve(curve -> limits.ranges(panel, curve));
    }
    Exclusion exclusion = limits.exclusion();
    return byCurve(
        curve ->
            exclusion.contour(panel, curve).stream()
                .map(
                    line ->
                        line.stream().map(point -> new double[] {point.x(), point.y()}).toList())
                .toList());
  }

  private static JsonObject byCurve(IntFunction<Object> value) {
    JsonObject json = new JsonObject();
    for (int i = 0; i < KEYS.size(); i++) {
      json.with(KEYS.get(i), value.apply(Exclusion.DRAWN.get(i)));
    }
    return json;
  }

  private String text(Panel line, int curve) {
    List<double[]> ranges = found.ranges(line, curve);
    if (ranges.isEmpty() || ranges.size() > MOST_QUOTED_RANGES) {
      return ranges.isEmpty() ? "nothing" : ranges.size() + " ranges";
    }
    return ranges.stream()
        .map(range -> "[%s, %s]".formatted(Numbers.show(range[0], 4), Numbers.show(range[1], 4)))
        .collect(Collectors.joining(" and "));
  }
}
