package io.loupe.command;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.BudgetAnalysis;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Settings;
import io.loupe.command.session.Usage;
import io.loupe.input.Argument;
import io.loupe.io.text.InputLimits;
import io.loupe.output.study.BudgetOutput;
import io.loupe.report.Result;
import java.util.List;

/** {@code study budget}: what {@code qr} and {@code reweight} gain over {@code mc}. */
final class BudgetCommand implements Command {
  private static final int MOST_BUDGETS = 32;

  private static final int MOST_REPEATS = 10_000;

  private static final int LEAST_TOYS = 30;

  @Override
  public Usage usage() {
    return Usage.of(
            "study budget",
            "The error of qr, reweight and mc against the number of toys.",
            "study budget conf/higgs-mass.conf --budgets 3000,9000,30000 --repeats 20")
        .with(Usage.MODEL)
        .and(Option.LEVEL, Option.GRID, Option.BUDGETS, Option.REPEATS, Option.TOYS)
        .and(Option.NUISANCES, Option.ASIMOV, Option.SEED, Option.PARTITIONS, Option.CALIBRATION);
  }

  @Override
  public Result run(Session session) {
    Settings settings = session.settings();
    Analysis analysis =
        new AnalysisReader(session)
            .saved()
            .forStudy()
            .noWorstCase("has one way to draw its toys, so there are no methods to compare")
            .padding()
            .read();
    long[] budgets = budgets(settings.items(Option.BUDGETS), BudgetAnalysis.grid(analysis.plan()));
    int repeats = (int) settings.whole(Option.REPEATS, 1, MOST_REPEATS, 0);
    Result result = BudgetOutput.of(session.compute(BudgetAnalysis.of(analysis, budgets, repeats)));
    return settings.isFlag(Option.METHOD) ? result.note("--method has no effect here.") : result;
  }

  private static long[] budgets(List<Argument> given, int grid) {
    if (given.isEmpty()) {
      return new long[0];
    }
    InputLimits.require(given.get(0).origin(), "budgets", given.size(), MOST_BUDGETS);
    long least = Math.max(LEAST_TOYS, grid);
    for (Argument value : given) {
      if (value.whole(1, InputLimits.TOYS / BudgetAnalysis.REFERENCE_FACTOR) < least) {
        throw value.refusal(
            "is too few: mc needs a toy at each of %s points; give at least %s, or a coarser --grid"
                .formatted(grid, least));
      }
    }
    return given.stream()
        .mapToLong(value -> value.whole(1, InputLimits.TOYS))
        .sorted()
        .distinct()
        .toArray();
  }
}
