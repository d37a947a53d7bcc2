package io.loupe.output.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loupe.analysis.scan.Exclusion;
import io.loupe.analysis.scan.Panel;
import io.loupe.calibration.Method;
import io.loupe.inference.cls.Limit;
import io.loupe.numeric.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The limits of every point, and its CLs at one signal strength.
 *
 * @param tested that strength
 * @param contourOnly whether the limits are asymptotic, whatever found CLs
 */
public record ScanLimits(ScanResults points, double tested, double alpha, boolean contourOnly) {
  public Exclusion exclusion() {
    List<double[]> cls =
        points.grid().indices().stream()
            .map(
                point ->
                    IntStream.range(0, Limit.CURVES)
                        .mapToDouble(curve -> cls(point, curve))
                        .toArray())
            .toList();
    return new Exclusion(points.grid(), cls, alpha);
  }

  private JsonNode limits(int point) {
    return points.get(point).statistic("cls");
  }

  private JsonNode values(int point) {
    for (JsonNode values : limits(point).path("at")) {
      if (values.path("at").asDouble() == tested) {
        return values;
      }
    }
    return MissingNode.getInstance();
  }

  private static double value(JsonNode curves, int curve) {
    return (curve == 0 ? curves.path("observed") : curves.path("expected").path(curve - 1))
        .asDouble(Double.NaN);
  }

  double limit(int point, int curve) {
    return value(limits(point), curve);
  }

  double cls(int point, int curve) {
    return value(values(point), curve);
  }

  double clsError(int point) {
    return values(point).path("observed_error").asDouble(Double.NaN);
  }

  String clsMethod(int point) {
    return values(point).path("method").asText("");
  }

  boolean isAsymptotic(int point) {
    return clsMethod(point).equals(Method.ASYMPTOTIC.label());
  }

  /** Returns the toys of all a point's values of CLs. */
  long clsToys(int point) {
    return limits(point).path("at").findValues("toys").stream().mapToLong(JsonNode::asLong).sum();
  }

  /** Returns the factor that turns a point's limits into what is plotted. */
  double unit(int point) {
    return points.grid().crossSection().isPresent()
        ? points.grid().points().get(point).crossSection()
        : 1;
  }

  double plotted(int point, int curve) {
    return unit(point) * limit(point, curve);
  }

  String parameter() {
    return points.first().parameters().get(0);
  }

  /** Returns the name of what is plotted: the cross-section, or else the parameter. */
  String quantity() {
    return points.grid().crossSection().orElse(parameter());
  }

  String level() {
    return Numbers.percent(1 - alpha) + " CL";
  }

  String hypothesis() {
    return parameter() + " = " + Numbers.show(tested);
  }

  /**
   * Returns the excluded stretches of a line, which end where the drawn limit crosses the signal.
   */
  List<double[]> ranges(Panel line, int curve) {
    return line.positiveRanges(
        contourOnly ? exclusion().excess(curve) : point -> Math.log(tested / limit(point, curve)));
  }
}
