package io.loupe.output.fit;

import io.loupe.model.best.FitSummary;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.Comparator;
import java.util.List;

/** The fitted nuisance parameters and their pulls. */
record NuisanceSection(FitSummary summary) {
  static final String PULL_AXIS = "pull, (θ − θ₀) / Δθ";

  private static final int MOST_IN_FIGURE = 30;
  private static final int MOST_IN_TERMINAL = 10;

  void addTo(Result result) {
    List<Estimate> all = summary.nuisances();
    if (all.isEmpty()) {
      return;
    }
    result.put(
        "nuisance_parameters", all.stream().map(e -> json(e).with("fixed", e.fixed())).toList());
    boolean few = all.size() <= 2 * MOST_IN_TERMINAL;
    if (!few) {
      addSome(result, "largest-pulls", "Largest pulls", byPull());
      addSome(
          result,
          "free-parameters",
          "Parameters without a constraint",
          all.stream().filter(e -> !e.constrained() && !e.fixed()).toList());
    }
    Table whole = table(result, "nuisance-parameters", "Nuisance parameters", all);
    if (!few) {
      whole.filesOnly();
    }
    if (!summary.bins().isEmpty()) {
      Table bins =
          result
              .table("bins", "Data and the fitted model")
              .columns("bin", "observed", "fitted", "background")
              .filesOnly();
      summary
          .bins()
          .forEach(bin -> bins.row(bin.label(), bin.observed(), bin.total(), bin.background()));
    }
    result.figures(this::figures);
  }

  static JsonObject json(Estimate estimate) {
    return new JsonObject()
        .with("name", estimate.name())
        .with("value", estimate.value())
        .with("error", estimate.error())
        .with("pull", estimate.constrained() ? estimate.pull() : null)
        .with("on_bound", estimate.onBound() ? true : null);
  }

  static String firstOf(String title, int shown, int count) {
    return shown < count ? "%s: %s of %s".formatted(title, shown, count) : title;
  }

  private static void addSome(Result result, String id, String title, List<Estimate> all) {
    List<Estimate> shown = all.stream().limit(MOST_IN_TERMINAL).toList();
    if (!shown.isEmpty()) {
      table(result, id, firstOf(title, shown.size(), all.size()), shown);
    }
  }

  private static Table table(Result result, String id, String title, List<Estimate> rows) {
    Table table = result.table(id, title).columns("name", "value", "error", "pull").digits(4);
    rows.forEach(e -> table.row(e.name(), e.value(), error(e), e.constrained() ? e.pull() : ""));
    return table;
  }

  static Object error(Estimate estimate) {
    return estimate.fixed() ? "fixed" : estimate.onBound() ? "on bound" : estimate.error();
  }

  private List<Estimate> byPull() {
    return summary.nuisances().stream()
        .filter(e -> e.constrained() && !e.fixed())
        .sorted(Comparator.comparingDouble(e -> -Math.abs(e.pull())))
        .toList();
  }

  /** Where not all fit in one figure, a second shows those that the data constrain most. */
  private List<Figure> figures() {
    List<Estimate> all = byPull();
    if (all.size() <= MOST_IN_FIGURE) {
      return all.isEmpty() ? List.of() : List.of(pulls("pulls", "Pulls", all));
    }
    List<Estimate> byError =
        all.stream()
            .sorted(Comparator.comparingDouble(e -> e.onBound() ? 1 : e.error() / e.width()))
            .toList();
    return List.of(
        pulls("pulls", "Largest pulls", all), pulls("constraints", "Most constrained", byError));
  }

  private static Figure pulls(String id, String title, List<Estimate> all) {
    List<Estimate> shown = all.stream().limit(MOST_IN_FIGURE).toList();
    return Figure.of(id, firstOf(title, shown.size(), all.size()))
        .caption(
            "Each fitted value and its error, less the auxiliary measurement, in units of that measurement's uncertainty.")
        .x(Axis.of(PULL_AXIS))
        .pulls(
            Figure.PULL,
            shown.stream().map(Estimate::name).toList(),
            shown.stream().mapToDouble(Estimate::pull).toArray(),
            shown.stream().mapToDouble(e -> e.error() / e.width()).toArray());
  }
}
