package io.loupe.output;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.LimitAnalysis.LimitResult;
import io.loupe.inference.cls.ClsValues;
import io.loupe.inference.cls.Limit;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.Arrays;
import java.util.List;

/** The result of {@code limit}. */
public final class LimitOutput {
  private static final List<String> SIGMAS = List.of("−2σ", "−1σ", "median", "+1σ", "+2σ");

  private LimitOutput() {}

  public static Result of(LimitResult found) {
    Analysis analysis = found.analysis();
    Limit limit = found.limit();
    String parameter = analysis.parameters().get(0);
    double level = analysis.plan().levels()[0];
    Result result = Sections.start("limit", analysis, found.warnings());
    addLimits(result, parameter, level, found);
    if (!found.at().isEmpty()) {
      addValues(result, parameter, found);
    }
    Sections.bestFit(result, analysis, new double[] {found.bestFit()});
    Sections.method(result, limit.method(), limit.toys(), limit.failed());
    Sections.nuisances(result, analysis, limit.method());
    found.at().stream()
        .filter(values -> values.at() > 0)
        .forEach(values -> Sections.nuisances(result, analysis, values.method()));
    if (!analysis.foci().all().isEmpty()) {
      result.note(
          "CLs uses the likelihood ratio alone; 'interval' gives the focused upper bounds.");
    }
    if (found.range() != null && found.range().low(0) != 0) {
      result.note("CLs is defined from 0, so the lower end of the range has no effect.");
    }
    result.figure(() -> figure(parameter, limit, level));
    Sections.model(result, analysis);
    return result;
  }

  private static void addLimits(Result result, String parameter, double level, LimitResult found) {
    Limit limit = found.limit();
    double[] quantiles = found.quantiles();
    boolean combine = found.analysis().input().combine();
    double[] limits = limit.limits();
    result
        .statistic("cls")
        .with("level", level)
        .with("observed", limits[0])
        .with("expected", Arrays.copyOfRange(limits, 1, limits.length))
        .with("observed_error", limit.errors()[0])
        .with("expected_errors", Arrays.copyOfRange(limit.errors(), 1, limits.length))
        .with("expected_quantiles", quantiles)
        .with("convention", combine ? "combine" : "pyhf");
    result.headline(
        "Observed limit",
        parameter + " < " + Numbers.show(limits[0], 4),
        "CLs at " + Numbers.percent(level));
    result.headline(
        "Expected limit",
        parameter + " < " + Numbers.show(limits[3], 4),
        "the median, with no signal");
    Table table =
        result
            .table("limits", "Upper limits on " + parameter)
            .columns("data", "limit", "error")
            .digits(4);
    for (int curve = 0; curve < limits.length; curve++) {
      table.row(label(found, curve), limits[curve], limit.errors()[curve]);
    }
    result.note(
        combine
            ? "Expected limits are at Combine's quantiles, 2.5% to 97.5%."
            : "Expected limits are at whole sigmas, as in pyhf.");
  }

  private static String label(LimitResult found, int curve) {
    if (curve == 0) {
      return "observed";
    }
    return "expected "
        + (found.analysis().input().combine()
            ? Numbers.percent(found.quantiles()[curve - 1])
            : SIGMAS.get(curve - 1));
  }

  private static void addValues(Result result, String parameter, LimitResult found) {
    result.statistic("cls").with("at", found.at().stream().map(LimitOutput::json).toList());
    Table table =
        result.table("cls", "CLs").columns(parameter, "data", "CLs", "error", "method").digits(4);
    for (ClsValues values : found.at()) {
      for (int curve = 0; curve < Limit.CURVES; curve++) {
        table.row(
            values.at(),
            label(found, curve),
            values.values()[curve],
            values.errors()[curve],
            values.method().label());
      }
    }
  }

  private static JsonObject json(ClsValues cls) {
    return new JsonObject()
        .with("at", cls.at())
        .with("observed", cls.values()[0])
        .with("expected", Arrays.copyOfRange(cls.values(), 1, Limit.CURVES))
        .with("observed_error", cls.errors()[0])
        .with("expected_errors", Arrays.copyOfRange(cls.errors(), 1, Limit.CURVES))
        .with("method", cls.method().label())
        .with("toys", cls.toys());
  }

  private static Figure figure(String parameter, Limit limit, double level) {
    Limit.Scan scan = limit.scan();
    return Figure.of("cls", "CLs against " + parameter)
        .caption(
            "Values at which CLs lies under the line are excluded. The bands are those expected with no signal.")
        .x(Axis.of(parameter))
        .y(Axis.of("CLs").log().domain((1 - level) / 30, 1))
        .expected(scan.points(), Arrays.copyOfRange(scan.curves(), 1, scan.curves().length))
        .line(Figure.OBSERVED, scan.points(), scan.curves()[0])
        .ruleY(Numbers.percent(level) + " CL", 1 - level);
  }
}
