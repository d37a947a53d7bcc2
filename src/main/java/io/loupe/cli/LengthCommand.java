package io.loupe.cli;

import io.loupe.calibration.Calibrated;
import io.loupe.numeric.Numbers;
import io.loupe.report.Result;
import io.loupe.statistic.Statistics;
import io.loupe.study.DefaultPoints;
import io.loupe.study.Findings;
import io.loupe.study.LengthStudy;
import io.loupe.study.Trials;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** {@code study length}: how long the sets are, and where they end. */
final class LengthCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
        "study length",
        "The lengths and bounds of the sets, against the true value.",
        "study length conf/higgs-mass.conf --truth 0:4:17 --out higgs-length",
        List.of(MODEL, TOYS, Study.OPTIONS),
        Option.CALIBRATION);
  }

  @Override
  public Result run(Session session) {
    Study study = Study.of(session);

    Trials trials = study.trials(study.points(Option.TRUTH, List.of(), DefaultPoints::truths));
    Statistics statistics = study.statistics(trials.truths(), List.of());
    Calibrated calibrated = study.calibrate(statistics);
    Findings<LengthStudy.Row> found =
        LengthStudy.run(statistics, calibrated.calibration(), trials, session.runner());
    Result result = study.setup().result();
    addHeadlines(result, statistics, found.rows());
    LengthSection.add(result, statistics, found.rows());
    result.figures(() -> LengthFigures.bounds(statistics, found.rows()));
    study.describe(result, trials, found.failed(), LengthSection.FAILED);
    study.describe(result, statistics, calibrated);
    return result;
  }

  /** Gives each focus where it gains most and where it loses most, at the first level. */
  private static void addHeadlines(
      Result result, Statistics statistics, List<LengthStudy.Row> rows) {
    double level = rows.get(0).level();
    List<LengthStudy.Row> ratio = LengthFigures.select(rows, 0, level);
    result.headline(
        "Median " + LengthFigures.measure(statistics) + ", " + Statistics.LRS,
        Numbers.show(ratio.get(0).length().median(), 3),
        "%s, at %s".formatted(Numbers.percent(level), statistics.describe(ratio.get(0).truth())));
    for (int k = 1; k < statistics.count(); k++) {
      List<LengthStudy.Row> own = LengthFigures.select(rows, k, level);
      ToDoubleFunction<LengthStudy.Row> change =
          row -> row.length().median() / ratio.get(own.indexOf(row)).length().median() - 1;
      List<LengthStudy.Row> sorted =
          own.stream()
              .filter(row -> Double.isFinite(change.applyAsDouble(row)))
              .sorted(Comparator.comparingDouble(change))
              .toList();
      if (!sorted.isEmpty()) {
        LengthStudy.Row best = sorted.get(0);
        LengthStudy.Row worst = sorted.get(sorted.size() - 1);
        String note = "at " + statistics.describe(best.truth());
        if (sorted.size() > 1) {
          note +=
              ", its best; %s at %s"
                  .formatted(
                      LengthSection.change(statistics, change.applyAsDouble(worst)),
                      statistics.describe(worst.truth()));
        }
        result.headline(
            statistics.name(k) + " against " + Statistics.LRS,
            LengthSection.change(statistics, change.applyAsDouble(best)),
            note);
      }
    }
  }
}
