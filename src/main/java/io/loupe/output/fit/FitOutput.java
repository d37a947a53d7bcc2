package io.loupe.output.fit;

import io.loupe.analysis.FitAnalysis.FitResult;
import io.loupe.output.Sections;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.TestStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The result of {@code fit}. */
public final class FitOutput {
  private FitOutput() {}

  public static Result of(FitResult found) {
    TestStatistics statistics = found.asked().statistics();
    Result result = Sections.start("fit", found.asked().analysis(), found.warnings());
    Sections.bestFit(result, found.asked().analysis(), found.evaluation().best().point());
    new ErrorSection(found.errors()).addTo(result);
    addValues(result, statistics, found.asked().points(), found.values());
    if (found.yields() != null) {
      new YieldSection(found.yields(), found.asked().analysis().requireData().asimovAt() != null)
          .addTo(result);
    }
    new NuisanceSection(found.errors().summary()).addTo(result);
    new CorrelationSection(found.errors().summary()).addTo(result);
    Sections.scan(result, statistics, found.evaluation());
    Sections.model(result, found.asked().analysis());
    Sections.range(result, found.asked().analysis(), statistics.range());
    return result;
  }

  private static void addValues(
      Result result, TestStatistics statistics, List<double[]> points, double[][] values) {
    result.put("at", points.stream().map(Sections::point).toList());
    List<String> headings = new ArrayList<>(Sections.parameters(statistics));
    for (int k = 0; k < statistics.count(); k++) {
      headings.add(statistics.name(k));
      result.statistic(statistics.name(k)).put("values", values[k]);
    }
    if (points.isEmpty()) {
      result.note("Give --at for the values of T; 'interval' gives an interval that covers.");
      return;
    }
    Table table = result.table("values", "The test statistics T").columns(headings).digits(7);
    for (int i = 0; i < points.size(); i++) {
      int point = i;
      table.row(points.get(i), Arrays.stream(values).map(own -> own[point]).toArray());
    }
  }
}
