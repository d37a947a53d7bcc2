package io.loupe.output;

import io.loupe.calibration.worst.Secured;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.statistic.TestStatistics;
import java.util.stream.Collectors;

/** Says over which nuisance values a worst-case result holds. */
public final class WorstCaseSection {
  private static final int MOST_NAMED = 3;

  private WorstCaseSection() {}

  /**
   * Adds nothing unless the statistics are for the worst case.
   *
   * @param point the μ at which the values are given
   * @param sigmas the tail of the test
   */
  public static void add(Result result, TestStatistics statistics, double[] point, double sigmas) {
    if (!statistics.model().worstCase()) {
      return;
    }
    Secured secured = Secured.at(statistics, point, sigmas);
    result.put(
        "secured",
        new JsonObject()
            .with("at", Sections.point(point))
            .with("sigmas", secured.sigmas())
            .with("directions", secured.directions())
            .with("all_directions", secured.whole())
            .with(
                "parameters",
                secured.spans().stream()
                    .map(
                        span ->
                            new JsonObject()
                                .with("name", span.name())
                                .with("low", span.low())
                                .with("high", span.high()))
                    .toList()));
    if (secured.spans().isEmpty()) {
      result.note(
          "No nuisance parameter moves the statistics at %s, so there is no worse case."
              .formatted(statistics.describe(point)));
      return;
    }
    result.note(
        "Coverage is secured for nuisance values within %sσ of those at each tested point%s. At %s that spans %s%s."
            .formatted(
                Numbers.show(secured.sigmas(), 2),
                secured.whole()
                    ? ""
                    : secured.directions() > 1
                        ? ", in the two directions that move T most"
                        : ", in the direction that moves T most",
                statistics.describe(point),
                secured.spans().stream()
                    .limit(MOST_NAMED)
                    .map(
                        span ->
                            "%s from %s to %s"
                                .formatted(
                                    span.name(),
                                    Numbers.show(span.low(), 3),
                                    Numbers.show(span.high(), 3)))
                    .collect(Collectors.joining(", ")),
                secured.spans().size() > MOST_NAMED
                    ? ", and %s more".formatted(secured.spans().size() - MOST_NAMED)
                    : ""));
  }
}
