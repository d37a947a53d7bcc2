package io.loupe.output.scan;

import io.loupe.inference.cls.Limit;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of {@code scan limit}. */
public final class LimitScanOutput {
  private static final List<String> CURVES =
      List.of("observed", "−2σ", "−1σ", "median", "+1σ", "+2σ");

  private final ScanLimits found;
  private final @Nullable ScanLimits asymptotic;
  private final ScanResults points;
  private final Result result;

  private LimitScanOutput(ScanLimits found, @Nullable ScanLimits asymptotic) {
    this.found = found;
    this.asymptotic = asymptotic;
    points = found.points();
    result = points.start("scan limit", this::addToPoint);
  }

  /** Takes what the formulas give, unless that is what was found. */
  public static ScanReport of(ScanLimits found, @Nullable ScanLimits asymptotic) {
    LimitScanOutput output = new LimitScanOutput(found, asymptotic);
    output.result.put("at", found.tested()).put("contour_only", found.contourOnly());
    new ExclusionSection(found, asymptotic).addTo(output.result);
    output.addMethods();
    output.addTables();
    found.points().addFigures(output.result, new LimitScanFigures(found, asymptotic)::of);
    return new ScanReport(output.result, new LimitSubmission(found).tables());
  }

  private void addToPoint(JsonObject json, int point) {
    json.with(
        "excluded",
        curves(curve -> found.cls(point, curve) < found.alpha())
            .with("method", found.clsMethod(point)));
    if (points.grid().crossSection().isPresent()) {
      json.with(
          "cross_section",
          curves(curve -> found.plotted(point, curve)).with("signal", found.unit(point)));
    }
    if (asymptotic != null) {
      json.with("asymptotic", PointResult.plain(asymptotic.points().get(point).statistic("cls")));
    }
  }

  private static JsonObject curves(IntFunction<Object> value) {
    return new JsonObject()
        .with("observed", value.apply(0))
        .with("expected", IntStream.range(1, Limit.CURVES).mapToObj(value).toList());
  }

  private void addMethods() {
    if (!found.contourOnly()) {
      points.addMethods(result, found::clsToys);
      return;
    }
    long calibrated =
        points.finished().stream().filter(point -> !found.isAsymptotic(point)).count();
    long toys = points.finished().stream().mapToLong(found::clsToys).sum();
    result.headline(
        "Calibrated",
        "%s of %s points".formatted(calibrated, points.grid().size()),
        toys > 0 ? Numbers.count(toys) + " toys" : "no toys");
    result.note(
        "With --contour every limit is asymptotic, and so is CLs at the points that lie too far from a contour to move it.");
  }

  private void addTables() {
    String kind = found.contourOnly() ? "Asymptotic upper" : "Upper";
    Table limits =
        points.table(
            result,
            "limits",
            "%s limits on %s at %s".formatted(kind, found.quantity(), found.level()),
            1,
            points.grid().crossSection().isPresent() ? List.of("signal") : List.of(),
            CURVES,
            "CLs",
            "by",
            "excluded");
    Table cls =
        points
            .table(
                result,
                "cls",
                "CLs at " + found.hypothesis(),
                0,
                CURVES,
                "observed_error",
                "method",
                "toys")
            .filesOnly();
    for (int point : points.finished()) {
      limits.row(
          points.cells(point),
          points.grid().crossSection().isPresent() ? List.of(found.unit(point)) : List.of(),
          IntStream.range(0, Limit.CURVES)
              .mapToDouble(curve -> found.plotted(point, curve))
              .toArray(),
          found.cls(point, 0),
          found.clsMethod(point),
          found.cls(point, 0) < found.alpha() ? "yes" : "no");
      cls.row(
          points.cells(point),
          IntStream.range(0, Limit.CURVES).mapToDouble(curve -> found.cls(point, curve)).toArray(),
          found.clsError(point),
          found.clsMethod(point),
          found.clsToys(point));
    }
    result.note(
        "CLs is the observed value at %s, which is excluded where that is under %s."
            .formatted(found.hypothesis(), Numbers.show(found.alpha())));
  }
}
