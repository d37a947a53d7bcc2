package io.loupe.output.study;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.CoverageAnalysis;
import io.loupe.analysis.CoverageAnalysis.CoverageResult;
import io.loupe.analysis.Study;
import io.loupe.calibration.Coverage;
import io.loupe.calibration.Method;
import io.loupe.numeric.Numbers;
import io.loupe.output.CoverageFigures;
import io.loupe.output.Sections;
import io.loupe.output.WorstCaseSection;
import io.loupe.report.Result;
import io.loupe.statistic.TestStatistics;
import java.util.Comparator;
import java.util.List;

/** The result of {@code study coverage}. */
public final class CoverageOutput {
  private CoverageOutput() {}

  public static Result of(CoverageResult found) {
    Study study = found.study();
    Analysis analysis = study.analysis();
    Result result = Sections.start("study coverage", analysis, found.warnings());
    result.put("trial_calibration", found.shared() == null ? "afresh" : "shared");
    addRows(result, study.statistics(), found.found().rows());
    StudySections.trials(result, study.trials(), found.found().failed());
    if (found.shared() != null) {
      result.note("All trials shared one calibration, made from other toys.");
      StudySections.calibration(result, study, found.shared());
      return result;
    }
    addAfresh(result, study, found.afresh(), found.afreshToys(), StudySections.truth(analysis));
    return result;
  }

  /** Records that each trial had at least so many toys of its own, and which values it took. */
  static void addAfresh(Result result, Study study, int least, long toys, String truth) {
    Analysis analysis = study.analysis();
    Sections.method(result, Method.MC, toys, 0).put("toys_per_trial", least);
    result.put("nuisances", analysis.nuisances().label());
    WorstCaseSection.add(
        result, study.statistics(), study.trials().truths().get(0), analysis.plan().sigmas());
    result.note(
        "Each trial took %s, and was calibrated afresh: on %s toys or more, %s."
            .formatted(
                truth,
                least,
                analysis.nuisances().profiles()
                    ? "profiled on its own data at the true value"
                    : "drawn about its own auxiliary measurements"));
    Sections.range(result, analysis, study.statistics().range());
  }

  private static void addRows(Result result, TestStatistics statistics, List<Coverage> rows) {
    StudySections.rows(result, statistics, rows, Coverage::statistic, Sections::coverage);
    double level = rows.get(0).level();
    for (int k = 0; k < statistics.count(); k++) {
      Coverage least =
          CoverageAnalysis.select(rows, k, level)
              .min(Comparator.comparingDouble(Coverage::fraction))
              .orElseThrow();
      result.headline(
          "Least coverage, " + statistics.name(k),
          CoverageAnalysis.withError(least),
          "for %s, at %s".formatted(Numbers.percent(level), statistics.describe(least.truth())));
    }
    Sections.coverageTable(result, "coverage", "Coverage", statistics, rows);
    result.figures(() -> CoverageFigures.of("coverage", "Coverage", statistics, rows));
  }
}
