package io.loupe.cli;

import io.loupe.report.Result;
import io.loupe.statistic.Statistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Files the rows of a study under {@code statistics.NAME.rows}. */
final class StudyRows {
  private StudyRows() {}

  static <R> void put(
      Result result,
      Statistics statistics,
      List<R> rows,
      ToIntFunction<R> statisticOf,
      Function<R, Map<String, Object>> json) {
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
}
