package io.loupe.output.fit;

import io.loupe.model.best.FitSummary;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The correlations of the parameters that matter. */
record CorrelationSection(FitSummary summary) {
  private static final int MOST_IN_FIGURE = 16;

  void addTo(Result result) {
    List<String> names = summary.correlations().names();
    double[][] matrix = summary.correlations().matrix();
    if (names.size() < 2) {
      return;
    }
    double[][] rounded =
        Arrays.stream(matrix)
            .map(row -> Arrays.stream(row).map(r -> Math.rint(1e6 * r) / 1e6).toArray())
            .toArray(double[][]::new);
    result.put("correlations", new JsonObject().with("names", names).with("matrix", rounded));
    Table table =
        result.table("correlations", "Correlations").columns("", names).digits(3).filesOnly();
    IntStream.range(0, names.size()).forEach(i -> table.row(names.get(i), rounded[i]));
    result.figure(() -> figure(names, matrix));
  }

  private Figure figure(List<String> names, double[][] matrix) {
    int interest = (int) summary.interest().stream().filter(Estimate::measured).count();
    int[] shown =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -weight(matrix[i], i, interest)))
            .limit(MOST_IN_FIGURE)
            .mapToInt(i -> i)
            .sorted()
            .toArray();
    int all = (int) summary.all().stream().filter(Estimate::measured).count();
    return Figure.of("correlations", NuisanceSection.firstOf("Correlations", shown.length, all))
        .caption(
            shown.length < all
                ? "The parameters that are most correlated with those of interest, or with any other."
                : "")
        .correlations(
            Arrays.stream(shown).mapToObj(names::get).toList(),
            Arrays.stream(shown)
                .mapToObj(i -> Arrays.stream(shown).mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new));
  }

  /**
   * Returns a parameter's strongest correlation. One with a parameter of interest counts double.
   */
  private static double weight(double[] row, int own, int interest) {
    return IntStream.range(0, row.length)
        .filter(other -> other != own || own < interest)
        .mapToDouble(other -> Math.abs(row[other]) * (other < interest ? 2 : 1))
        .max()
        .orElse(0);
  }
}
