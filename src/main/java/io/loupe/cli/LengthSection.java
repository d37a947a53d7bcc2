package io.loupe.cli;

import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.Statistics;
import io.loupe.study.LengthStudy.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The rows, tables, figures and warnings of a length study, which {@code optimize} shows too. */
final class LengthSection {
  static final String FAILED = "sets that fill the range";

  /** The share of sets that the range may cut without a warning. */
  private static final double FEW = 0.02;

  private LengthSection() {}

  static void add(Result result, Statistics statistics, List<Row> rows) {
    StudyRows.put(result, statistics, rows, Row::statistic, LengthSection::json);
    addTables(result, statistics, rows);
    result.figures(() -> LengthFigures.lengths(statistics, rows));
    warnOfCuts(result, statistics, rows);
    if (statistics.dimension() > 1) {
      result.note(
          "With several parameters a length is the volume of the region within the range. Low and high are the extremes of %s among the sampled points that it holds, and fall short of its projection."
              .formatted(Sections.parameters(statistics).get(0)));
    }
    if (rows.stream().anyMatch(row -> row.empty() > 0)) {
      result.note("An empty set has length 0, and is left out of the bounds.");
    }
  }

  /** Returns a relative change of length in words. */
  static String change(double fraction) {
    return Numbers.show(100 * Math.abs(fraction), 2) + (fraction > 0 ? "% longer" : "% shorter");
  }

  /** Returns a relative change of length, or of volume, in words. */
  static String change(Statistics statistics, double fraction) {
    String words = change(fraction);
    return statistics.dimension() > 1
        ? words.replace("longer", "larger").replace("shorter", "smaller")
        : words;
  }

  private static Map<String, Object> json(Row row) {
    return Result.object(
        "truth",
        Sections.point(row.truth()),
        "level",
        row.level(),
        "mean_length",
        row.mean(),
        "length",
        row.length().toArray(),
        "low",
        row.low().toArray(),
        "high",
        row.high().toArray(),
        "empty",
        row.empty(),
        "median_error",
        row.length().error(),
        "at_range_end",
        new double[] {row.atBottom(), row.atTop()});
  }

  private static void addTables(Result result, Statistics statistics, List<Row> rows) {
    List<String> first = List.of("statistic", "level");
    List<String> parameters = Sections.parameters(statistics);
    Table medians =
        result.table(
            "medians",
            "Median length and bounds",
            Sections.headings(first, parameters, "length", "low", "high", "mean length", "empty"));
    String[] quartiles =
        Stream.of("length", "low", "high")
            .flatMap(name -> Stream.of(name + " 25%", name + " 50%", name + " 75%"))
            .toArray(String[]::new);
    Table all =
        result.table("quartiles", "Quartiles", Sections.headings(first, parameters, quartiles));
    for (Row row : rows.stream().sorted(Comparator.comparingDouble(Row::level)).toList()) {
      List<Object> names = List.of(statistics.name(row.statistic()), row.level());
      medians.row(
          Sections.cells(
              names,
              row.truth(),
              row.length().median(),
              row.low().median(),
              row.high().median(),
              row.mean(),
              row.empty()));
      List<Object> cells = new ArrayList<>(Sections.cells(names, row.truth()));
      Stream.of(row.length(), row.low(), row.high())
          .forEach(each -> cells.addAll(List.of(each.lower(), each.median(), each.upper())));
      all.row(cells);
    }
    medians.digits(4);
    all.digits(4).filesOnly();
  }

  private static void warnOfCuts(Result result, Statistics statistics, List<Row> rows) {
    Box range = statistics.range();
    if (statistics.wraps(0)) {
      return;
    }
    warnOfCut(result, statistics, rows, Row::atTop, "upper", range.high(0));
    warnOfCut(result, statistics, rows, Row::atBottom, "lower", range.low(0));
  }

  private static void warnOfCut(
      Result result,
      Statistics statistics,
      List<Row> rows,
      ToDoubleFunction<Row> share,
      String side,
      double end) {
    Row worst = rows.stream().max(Comparator.comparingDouble(share)).orElseThrow();
    if (end != 0 && share.applyAsDouble(worst) > FEW) {
      result.warn(
          ("The %s end of the range, %s, cuts the sets of many trials: up to %s%% (%s at %s, %s)."
                  + " Their lengths are too short; widen --range, unless that end is physical.")
              .formatted(
                  side,
                  Numbers.show(end),
                  Numbers.show(100 * share.applyAsDouble(worst), 2),
                  statistics.name(worst.statistic()),
                  Numbers.percent(worst.level()),
                  statistics.describe(worst.truth())));
    }
  }
}
