package io.loupe.output.study;

import io.loupe.analysis.CappedAnalysis;
import io.loupe.analysis.CappedAnalysis.CappedResult;
import io.loupe.analysis.OptimizeAnalysis;
import io.loupe.analysis.Study;
import io.loupe.numeric.Numbers;
import io.loupe.output.Sections;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.Goal;
import io.loupe.study.MeanSets.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The result of {@code optimize --max-loss}. */
public record CappedOutput(CappedResult found) {
  /** The id of the focus's table, and so the name of its CSV file. */
  public static final String TABLE = "focus";

  private static final int CHOSEN = OptimizeAnalysis.CHOSEN;

  private static final String RATIO = "ratio of mean lengths";

  /** The figure of the focus goes down to this share of its top. */
  private static final double LOWEST_SHOWN = 1e-5;

  /** Takes the path at which the table will be. */
  public static Result of(CappedResult found, String path) {
    Study study = found.study();
    Result result = Sections.start("optimize", study.analysis(), found.warnings());
    CappedOutput output = new CappedOutput(found);
    output.addAnswer(result, "table:" + path);
    output.addTables(result);
    result.figure(output::ratios).figure(output::shape);
    LengthOutput.add(result, study.statistics(), found.price());
    StudySections.trials(result, study.trials(), found.failed());
    StudySections.calibration(result, study, found.calibrated());
    return result;
  }

  private TestStatistics statistics() {
    return found.study().statistics();
  }

  private double level() {
    return found.study().analysis().plan().levels()[0];
  }

  private Goal.Score score(int statistic) {
    return found.asked().score(found.means(), statistic);
  }

  private void addAnswer(Result result, String spec) {
    Goal goal = found.asked().asked().goal();
    List<double[]> truths = found.study().trials().truths();
    double gain = 1 - score(CHOSEN).value() / score(0).value();
    Row worst = CappedAnalysis.worst(found.means(), CHOSEN);
    double error = found.asked().error(worst, found.calibrated());
    result
        .put("focus", spec)
        .put("objective", score(CHOSEN).value())
        .put("lrs_objective", score(0).value())
        .put("goal", goal)
        .put("level", level())
        .put("truth", truths.stream().map(Sections::point).toList())
        .put("max_loss", found.asked().search().loss())
        .put("gain", gain)
        .put("worst_loss", worst.length().ratio() - 1)
        .put("worst_loss_error", error)
        .put("worst_loss_at", worst.truth());
    result.headline("Focus", TABLE + ".csv", "give it as --focus " + spec);
    result.headline(
        goal == Goal.LENGTH ? "Mean length" : "Mean upper bound",
        LengthOutput.change(-gain),
        "%s against %s for %s, %s"
            .formatted(
                Numbers.show(score(CHOSEN).value(), 3),
                Numbers.show(score(0).value(), 3),
                TestStatistics.LRS,
                OptimizeOutput.where(statistics(), truths, level())));
    result.headline(
        "Worst loss",
        "%s ± %s%%"
            .formatted(
                Numbers.show(100 * (worst.length().ratio() - 1), 3), Numbers.show(100 * error, 1)),
        "of mean length, at " + statistics().describe(worst.truth()));
    result.note(
        "The cap holds for this level and --range %s%s. Use the focus with those."
            .formatted(
                statistics().range(),
                statistics().padding() > 0
                    ? " --padding " + Numbers.show(statistics().padding())
                    : ""));
  }

  private void addTables(Result result) {
    Shape.Table focus = found.focus();
    String parameter = Sections.parameters(statistics()).get(0);
    Table heights = result.table(TABLE, "The focus").columns(parameter, "height").filesOnly();
    for (int i = 0; i < focus.xs().length; i++) {
      heights.row(focus.xs()[i], focus.weights()[i]);
    }
    Table means =
        result
            .table("mean-lengths", "Mean lengths over the range")
            .columns("statistic", parameter, "mean length", "over lrs", "error")
            .digits(4)
            .filesOnly();
    for (int k = 0; k < statistics().count(); k++) {
      for (Row row : rows(k)) {
        means.row(
            statistics().name(k),
            row.truth(),
            row.length().value(),
            row.length().ratio(),
            row.length().ratioError());
      }
      result
          .statistic(statistics().name(k))
          .with("objective", score(k).value())
          .with("objective_error", score(k).error())
          .with(
              "ratios",
              rows(k).stream()
                  .map(
                      row ->
                          new JsonObject()
                              .with("truth", row.truth())
                              .with("mean_length", row.length().value())
                              .with("ratio", row.length().ratio())
                              .with("error", row.length().ratioError()))
                  .toList());
    }
  }

  private List<Row> rows(int statistic) {
    return found.means().stream().filter(row -> row.statistic() == statistic).toList();
  }

  private double[] column(int statistic, ToDoubleFunction<Row> value) {
    return rows(statistic).stream().mapToDouble(value).toArray();
  }

  private Figure ratios() {
    double loss = found.asked().search().loss();
    Figure figure =
        Figure.of("length-ratio", "Mean length over that of lrs, at " + Numbers.percent(level()))
            .caption("On fresh toys, with the errors from the trials.")
            .x(Axis.of("true " + Sections.parameters(statistics()).get(0)))
            .y(Axis.of(RATIO))
            .ruleY(TestStatistics.LRS, 1)
            .ruleY("cap", 1 + loss);
    if (statistics().count() > CHOSEN + 1) {
      // Other foci can be several times as long, and would flatten the one that matters.
      double least = Arrays.stream(column(CHOSEN, row -> row.length().ratio())).min().orElseThrow();
      figure.y(Axis.of(RATIO).domain(least - 0.05, 1.2 + 2 * loss));
    }
    for (int k = CHOSEN; k < statistics().count(); k++) {
      double[] truths = column(k, Row::truth);
      figure
          .band(
              statistics().name(k),
              "",
              truths,
              column(k, row -> row.length().ratio() - row.length().ratioError()),
              column(k, row -> row.length().ratio() + row.length().ratioError()))
          .line(statistics().name(k), truths, column(k, row -> row.length().ratio()));
    }
    return figure;
  }

  private Figure shape() {
    return Figure.of("focus-shape", "The focus")
        .caption(
            "A spike where the sets are to be short, and the weight that keeps the loss under its cap.")
        .x(Axis.of(Sections.parameters(statistics()).get(0)))
        .y(Axis.of("height").log().domain(LOWEST_SHOWN, 2))
        .line(
            statistics().name(CHOSEN),
            found.focus().xs(),
            Arrays.stream(found.focus().weights())
                .map(height -> Math.max(height, LOWEST_SHOWN / 10))
                .toArray());
  }
}
