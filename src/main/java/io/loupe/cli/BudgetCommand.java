package io.loupe.cli;

import io.loupe.calibration.Budget;
import io.loupe.calibration.Calibrated;
import io.loupe.calibration.Lattice;
import io.loupe.calibration.Method;
import io.loupe.calibration.Plan;
import io.loupe.io.text.Limits;
import io.loupe.numeric.Numbers;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.Statistics;
import io.loupe.study.BudgetStudy;
import io.loupe.study.BudgetStudy.Row;
import io.loupe.study.Findings;
import io.loupe.toys.Cost;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** {@code study budget}: what {@code qr} and {@code reweight} gain over {@code mc}. */
final class BudgetCommand implements Command {
  private static final int MOST_BUDGETS = 32;
  private static final int MOST_REPEATS = 10_000;
  private static final int LEAST_TOYS = 30;

  /** The default budgets, in toys for each grid point. The paper has 30. */
  private static final long[] TOYS_AT_POINT = {10, 30, 100};

  /** The reference has this many times the largest budget, and so adds 2% to the least error. */
  private static final int REFERENCE_FACTOR = 50;

  @Override
  public Usage usage() {
    return Usage.of(
        "study budget",
        "The error of qr, reweight and mc against the number of toys.",
        "study budget conf/higgs-mass.conf --budgets 3000,9000,30000 --repeats 20",
        List.of(MODEL),
        Option.LEVEL,
        Option.GRID,
        Option.BUDGETS,
        Option.REPEATS,
        Option.TOYS,
        Option.NUISANCES,
        Option.ASIMOV,
        Option.SEED,
        Option.PARTITIONS,
        Option.CALIBRATION);
  }

  @Override
  public Result run(Session session) {
    Study study = Study.of(session);
    study
        .setup()
        .requireOneParameter("'study budget' compares the methods for one; use 'study dimension'");
    Settings settings = session.settings();
    Statistics statistics = study.statistics(List.of(), List.of());
    Plan asked = study.plan();
    int grid = asked.grid() > 0 ? asked.grid() : Lattice.DEFAULT_GRID;
    long[] budgets = budgets(settings, grid);
    Cost cost = Cost.of(statistics.model());
    int repeats = (int) settings.whole(Option.REPEATS, 1, MOST_REPEATS, cost.pick(20, 10, 5));
    long large =
        asked.toys() > 0
            ? asked.toys()
            : Math.max(
                cost.pick(1_000_000, 500_000, 0), REFERENCE_FACTOR * budgets[budgets.length - 1]);
    Plan plan = new Plan(Method.AUTO, asked.levels(), 0, asked.precision(), grid, asked.seed());
    Calibrated reference = study.calibrate(statistics, plan.withToys(large));
    BudgetStudy budget =
        new BudgetStudy(
            statistics,
            plan,
            reference.calibration(),
            study.setup().grid(statistics.range()),
            budgets,
            repeats);
    Findings<Row> found = budget.run(session.runner());

    Result result = study.setup().result();
    result.put("repeats", repeats).put("grid", grid).put("failed", found.failed());
    addRows(result, statistics, found.rows(), BudgetFigures.shown(budgets, grid));
    result.figures(() -> BudgetFigures.of(budget, found.rows()));
    warnOfReference(result, budget, found.rows());
    Budget.failures(found.failed(), "T = ∞").forEach(result::warn);
    result.note(
        "Errors are of C at %s points over %s repeats, against the calibration named under Method."
            .formatted(grid, repeats));
    if (settings.isFlag(Option.METHOD)) {
      result.note("--method has no effect here.");
    }
    study.describe(result, statistics, reference);
    return result;
  }

  private static long[] budgets(Settings settings, int grid) {
    List<Value> given =
        settings.all(Option.BUDGETS).stream().flatMap(list -> list.split(",").stream()).toList();
    if (given.isEmpty()) {
      return LongStream.of(TOYS_AT_POINT).map(toys -> toys * grid).toArray();
    }
    Limits.require(given.get(0).origin(), "budgets", given.size(), MOST_BUDGETS);
    long least = Math.max(LEAST_TOYS, grid);
    for (Value value : given) {
      if (value.whole(1, Limits.TOYS / REFERENCE_FACTOR) < least) {
        throw value.refusal(
            "is too few: mc needs a toy at each of %s points; give at least %s, or a coarser --grid"
                .formatted(grid, least));
      }
    }
    return given.stream()
        .mapToLong(value -> value.whole(1, Limits.TOYS))
        .sorted()
        .distinct()
        .toArray();
  }

  private static void addRows(Result result, Statistics statistics, List<Row> rows, long shown) {
    StudyRows.put(result, statistics, rows, Row::statistic, BudgetCommand::json);
    Table table =
        result
            .table(
                "budget",
                "Mean squared error of the critical values",
                List.of("statistic", "level", "method", "toys", "mse", "error", "gain", "mc toys"))
            .digits(3);
    Comparator<Row> order = Comparator.comparingInt(Row::statistic).thenComparingDouble(Row::level);
    for (Row row : rows.stream().sorted(order).toList()) {
      table.row(
          statistics.name(row.statistic()),
          Numbers.percent(row.level()),
          row.method().label(),
          row.toys(),
          row.mse(),
          row.error(),
          row.gain(),
          Double.parseDouble(Numbers.show(row.mcToys(), 3)));
    }
    for (Method method : List.of(Method.QR, Method.REWEIGHT)) {
      double[] gains =
          rows.stream()
              .filter(row -> row.method() == method && row.toys() == shown)
              .mapToDouble(Row::gain)
              .sorted()
              .toArray();
      String span = Numbers.show(gains[0], 2);
      result.headline(
          "Gain of " + method.label() + " over mc",
          gains.length > 1 ? span + " to " + Numbers.show(gains[gains.length - 1], 2) : span,
          "in mean squared error, at " + shown + " toys");
    }
  }

  private static Map<String, Object> json(Row row) {
    return Result.object(
        "method",
        row.method().label(),
        "toys",
        row.toys(),
        "level",
        row.level(),
        "mse",
        row.mse(),
        "error",
        row.error(),
        "gain",
        row.gain(),
        "mc_toys",
        row.mcToys());
  }

  private static void warnOfReference(Result result, BudgetStudy budget, List<Row> rows) {
    if (budget.reference().method() == Method.ASYMPTOTIC) {
      result.warn("The reference is asymptotic, so its own bias counts as the methods' error.");
    }
    if (rows.stream()
        .anyMatch(row -> budget.referenceError(row.statistic(), row.level()) > row.mse() / 5)) {
      result.warn(
          "The reference is too noisy for the largest budgets, whose gains are therefore too low. Give more --toys.");
    }
  }
}
