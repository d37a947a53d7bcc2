package io.loupe.output.study;

import io.loupe.analysis.OptimizeAnalysis;
import io.loupe.analysis.OptimizeAnalysis.OptimizeResult;
import io.loupe.analysis.Study;
import io.loupe.numeric.Numbers;
import io.loupe.output.Sections;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.FocusSearch;
import io.loupe.study.Goal;
import java.util.List;
import java.util.Locale;

/**
 * The focus that {@code optimize} chose, and what it gains.
 *
 * @param statistics the likelihood ratio, the chosen focus, and any foci of the user
 * @param scores of those statistics, on toys that the search did not see
 */
public record OptimizeOutput(
    FocusSearch search,
    FocusSearch.Outcome outcome,
    TestStatistics statistics,
    List<Goal.Score> scores) {

  private static final int CHOSEN = OptimizeAnalysis.CHOSEN;

  public static Result of(OptimizeResult found) {
    Study study = found.study();
    Result result = Sections.start("optimize", study.analysis(), found.warnings());
    new OptimizeOutput(found.search(), found.outcome(), study.statistics(), found.scores())
        .addTo(result);
    LengthOutput.add(result, study.statistics(), found.price());
    StudySections.trials(result, study.trials(), found.failed());
    StudySections.calibration(result, study, found.calibrated());
    return result;
  }

  private void addTo(Result result) {
    Shape.Gaussian best = outcome.best();
    String spec =
        "gaussian:" + Numbers.show(best.mean(), 15) + "," + Numbers.show(best.width(), 15);
    double level = search.plan().levels()[0];
    result
        .put("focus", spec)
        .put("objective", scores.get(CHOSEN).value())
        .put("lrs_objective", scores.get(0).value())
        .put("goal", search.goal().name().toLowerCase(Locale.ROOT))
        .put("level", level)
        .put("truth", search.trials().truths().stream().map(Sections::point).toList())
        .put("min_width", search.floor());
    String where = where(statistics, search.trials().truths(), level);
    result.headline("Focus", spec, "give it as --focus");
    result.headline(objective() + ", " + statistics.name(CHOSEN), show(CHOSEN), where);
    result.headline(objective() + ", " + TestStatistics.LRS, show(0), where);
    addTables(result);
    addAdvice(result);
  }

  private String objective() {
    return switch (search.goal()) {
      case LENGTH -> "Median length";
      case EVIDENCE -> "Chance of excluding 0";
      case EXCLUSION -> "Median upper bound";
    };
  }

  private String show(int statistic) {
    return Numbers.show(scores.get(statistic).value(), 3);
  }

  static String where(TestStatistics statistics, List<double[]> truths, double level) {
    return "at %s, %s"
        .formatted(
            Numbers.percent(level),
            truths.size() == 1
                ? "if " + statistics.describe(truths.get(0))
                : "averaged over " + truths.size() + " true values");
  }

  private void addTables(Result result) {
    String heading = objective().toLowerCase(Locale.ROOT);
    Table fresh =
        result
            .table("objective", "The goal, on fresh toys")
            .columns("statistic", heading, "error")
            .digits(4);
    for (int k = 0; k < statistics.count(); k++) {
      Goal.Score score = scores.get(k);
      fresh.row(statistics.name(k), score.value(), Numbers.rounded(score.error(), 2));
      result
          .statistic(statistics.name(k))
          .with("objective", score.value())
          .with("objective_error", score.error());
    }
    Table tried =
        result
            .table("search", "The foci that were tried")
            .columns("round", "centre", "width", heading);
    for (FocusSearch.Candidate each : outcome.tried()) {
      tried.row(each.round(), each.shape().mean(), each.shape().width(), each.score().value());
    }
    tried.digits(4).filesOnly();
  }

  private void addAdvice(Result result) {
    if (outcome.best().width() <= search.floor()) {
      result.note(
          "The width is at its floor, %s. A lower --min-width may gain more here, and costs more elsewhere."
              .formatted(Numbers.show(search.floor())));
    }
    result.note(
        "The lengths against the true value show what the focus costs if nature lies elsewhere.");
  }
}
