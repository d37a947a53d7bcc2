package io.loupe.output.study;

import io.loupe.analysis.CoverageAnalysis;
import io.loupe.analysis.Study;
import io.loupe.analysis.SweepAnalysis;
import io.loupe.analysis.SweepAnalysis.Row;
import io.loupe.analysis.SweepAnalysis.SweepResult;
import io.loupe.calibration.Coverage;
import io.loupe.numeric.Numbers;
import io.loupe.output.Sections;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.TestStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The result of {@code study coverage --sweep}: a map for each statistic and level, and its worst
 * point.
 */
public record SweepOutput(SweepAnalysis asked, List<Row> rows) {
  /** The colours of a map span at least this much coverage to either side of the level. */
  private static final double LEAST_SPAN = 0.03;

  public static Result of(SweepResult found) {
    Study study = found.asked().study();
    Result result = Sections.start("study coverage", study.analysis(), found.warnings());
    result.put("trial_calibration", "afresh");
    new SweepOutput(found.asked(), found.rows()).addTo(result);
    StudySections.trials(result, study.trials(), found.failed());
    CoverageOutput.addAfresh(
        result,
        study,
        found.asked().base().afresh(),
        found.toys(),
        "the nuisance values of --sweep");
    result.note(
        "The worst of many noisy points lies lower than the true one, by up to 2 or 3 errors.");
    return result;
  }

  private TestStatistics statistics() {
    return asked.study().statistics();
  }

  private void addTo(Result result) {
    StudySections.rows(result, statistics(), rows, row -> row.coverage().statistic(), this::json);
    Table worst = table(result, "worst", "The worst points");
    double[] levels = asked.study().analysis().plan().levels();
    for (int k = 0; k < statistics().count(); k++) {
      List<Row> least = new ArrayList<>();
      for (double level : levels) {
        int statistic = k;
        List<Row> own =
            rows.stream()
                .filter(
                    row ->
                        row.coverage().statistic() == statistic && row.coverage().level() == level)
                .toList();
        Row lowest =
            own.stream()
                .min(Comparator.comparingDouble(row -> row.coverage().fraction()))
                .orElseThrow();
        least.add(lowest);
        result.figure(() -> map(own, lowest));
      }
      least.forEach(row -> add(worst, row));
      result.statistic(statistics().name(k)).put("worst", least.stream().map(this::json).toList());
      Row first = least.get(0);
      result.headline(
          "Least coverage, " + statistics().name(k),
          CoverageAnalysis.withError(first.coverage()),
          "for %s, at %s and %s"
              .formatted(
                  Numbers.percent(levels[0]),
                  statistics().describe(first.coverage().truth()),
                  asked.describe(first.setting())));
    }
    Table all = table(result, "coverage", "Coverage").filesOnly();
    rows.forEach(row -> add(all, row));
  }

  private JsonObject json(Row row) {
    return Sections.coverage(row.coverage())
        .with("nuisance_values", asked.settings().get(row.setting()));
  }

  private Table table(Result result, String id, String title) {
    return result
        .table(id, title)
        .columns(
            "statistic",
            "level",
            Sections.parameters(statistics()),
            List.copyOf(asked.settings().get(0).keySet()),
            "coverage",
            "error")
        .digits(4);
  }

  private void add(Table table, Row row) {
    Coverage own = row.coverage();
    table.row(
        statistics().name(own.statistic()),
        own.level(),
        own.truth(),
        List.copyOf(asked.settings().get(row.setting()).values()),
        own.fraction(),
        own.error());
  }

  /** Takes the rows of one statistic and level, which come by setting and then by true value. */
  private Figure map(List<Row> own, Row lowest) {
    List<double[]> truths = asked.study().trials().truths();
    List<Map<String, Double>> settings = asked.settings();
    double level = lowest.coverage().level();
    double[][] shortfalls = new double[truths.size()][settings.size()];
    for (int i = 0; i < own.size(); i++) {
      shortfalls[i % truths.size()][own.get(i).setting()] =
          100 * (level - own.get(i).coverage().fraction());
    }
    String name = statistics().name(lowest.coverage().statistic());
    double span = 100 * Math.max(LEAST_SPAN, level - lowest.coverage().fraction());
    return Figure.of(
            "coverage-%s-%s".formatted(name, Numbers.show(100 * level)),
            "Coverage of %s at %s".formatted(name, Numbers.percent(level)))
        .caption(
            "By how much each true value is covered too seldom, with errors of about %s points. Overcoverage is drawn as 0."
                .formatted(Numbers.show(100 * lowest.coverage().error(), 2)))
        .x(
            axis(
                "true " + String.join(", ", Sections.parameters(statistics())),
                truths.stream().map(truth -> Arrays.stream(truth).boxed().toList()).toList()))
        .y(
            axis(
                "true " + String.join(", ", settings.get(0).keySet()),
                settings.stream().map(values -> List.copyOf(values.values())).toList()))
        .heatMap(
            Axis.of("shortfall, in percentage points").domain(0, span),
            edges(truths.size()),
            edges(settings.size()),
            shortfalls)
        .sites(
            "worst",
            new double[] {own.indexOf(lowest) % truths.size()},
            new double[] {lowest.setting()});
  }

  private static Axis axis(String label, List<List<Double>> values) {
    return Axis.of(label)
        .categories(
            values.stream()
                .map(own -> String.join(", ", own.stream().map(x -> Numbers.show(x, 3)).toList()))
                .toList());
  }

  private static double[] edges(int cells) {
    return Numbers.evenly(-0.5, cells - 0.5, cells + 1);
  }
}
