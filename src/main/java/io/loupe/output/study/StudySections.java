package io.loupe.output.study;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.Study;
import io.loupe.calibration.CalibrationResult;
import io.loupe.numeric.Numbers;
import io.loupe.output.Sections;
import io.loupe.output.WorstCaseSection;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.Trials;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** The parts that the results of the studies share. */
final class StudySections {
  private StudySections() {}

  /** Files the rows of a study under {@code statistics.NAME.rows}. */
  static <R> void rows(
      Result result,
      TestStatistics statistics,
      List<R> rows,
      ToIntFunction<R> statisticOf,
      Function<R, JsonObject> json) {
    for (int k = 0; k < statistics.count(); k++) {
      int statistic = k;
      result
          .statistic(statistics.name(k))
          .put(
              "rows",
              rows.stream()
                  .filter(row -> statisticOf.applyAsInt(row) == statistic)
                  .map(json)
                  .toList());
    }
  }

  static void trials(Result result, Trials trials, long failed) {
    result.put("trials", trials.count()).put("failed", failed);
    result.headline(
        "Trials",
        Numbers.show((double) trials.count()),
        trials.truths().size() == 1
            ? "at one true value"
            : "at each of " + trials.truths().size() + " true values");
  }

  /** Records the calibration, the range, and the nuisance values that toys took. */
  static void calibration(Result result, Study study, CalibrationResult calibrated) {
    Analysis analysis = study.analysis();
    Sections.calibration(result, study.statistics(), calibrated);
    Sections.range(result, analysis, study.statistics().range());
    if (analysis.model().profiled()) {
      result.put("nuisances", analysis.nuisances().label());
      WorstCaseSection.add(
          result, study.statistics(), study.trials().truths().get(0), analysis.plan().sigmas());
      result.note(
          "The study is blind: trials took %s, and the calibration's toys %s."
              .formatted(truth(analysis), assumption(analysis)));
    }
  }

  static String truth(Analysis analysis) {
    return analysis.trueValues().isEmpty()
        ? "the nominal nuisance values"
        : "the nuisance values of --set";
  }

  private static String assumption(Analysis analysis) {
    return switch (analysis.nuisances()) {
      case NOMINAL -> "the nominal ones";
      case PRIOR -> "values from their priors about the nominal ones";
      case WORST_CASE -> "those too, with the level that holds at the worst values about them";
      case PROFILED ->
          "were profiled on the Asimov data "
              + (analysis.data() == null
                  ? "of each tested value"
                  : "at " + analysis.data().asimovAt());
    };
  }
}
