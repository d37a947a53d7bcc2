package io.loupe.cli;

import io.loupe.calibration.Budget;
import io.loupe.calibration.Plan;
import io.loupe.io.text.Limits;
import io.loupe.report.Result;
import io.loupe.statistic.Statistics;
import io.loupe.study.joint.Chain;
import io.loupe.study.joint.DimensionStudy;
import io.loupe.study.joint.DimensionStudy.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** {@code study dimension}: how the toys that qr and mc need grow with the parameters. */
final class DimensionCommand implements Command {
  private static final long[] DIMENSIONS = {1, 2, 4, 6, 8};
  private static final long[] BUDGETS = {1_000, 10_000, 100_000};
  private static final long TRIALS = 2_000;
  private static final int LEAST_TOYS = 100;
  private static final int MOST_VALUES = 32;

  @Override
  public Usage usage() {
    return Usage.of(
        "study dimension",
        "The coverage error of qr and mc against the parameters and the toys.",
        "study dimension --dimensions 1,2,4 --budgets 1e3,1e4,1e5 --out dimension",
        List.of(MODEL),
        Option.DIMENSIONS,
        Option.BUDGETS,
        Option.LEVEL,
        Option.GRID,
        Option.TRIALS,
        Option.SEED,
        Option.PARTITIONS);
  }

  @Override
  public Result run(Session session) {
    Settings settings = session.settings();
    long[] budgets = wholes(settings, Option.BUDGETS, LEAST_TOYS, Limits.TOYS, BUDGETS);
    long trials = settings.whole(Option.TRIALS, 2, Limits.TRIALS, TRIALS);
    Plan plan = Plans.read(session, 0.01, Syntax.sigmas(1), Syntax.sigmas(2));
    List<Statistics> models = session.hasInput() ? List.of(own(session, plan)) : family(session);
    List<Row> rows = new ArrayList<>();
    long failed = 0;
    for (Statistics statistics : models) {
      DimensionStudy study = new DimensionStudy(statistics, plan, trials, session.runner());
      rows.addAll(study.run(budgets));
      failed += study.failed();
    }
    Statistics largest = models.get(models.size() - 1);
    Result result =
        session.result(Sections.parameters(largest)).put("trials", trials).put("failed", failed);
    new DimensionSection(largest, rows).addTo(result);
    Budget.failures(failed, "not covered").forEach(result::warn);
    for (Statistics statistics : models) {
      statistics.model().warnings(statistics.range()).forEach(result::warn);
    }
    if (!session.hasInput()) {
      result.note(
          "The models are Loupe's own synthetic family, with three bins of a few events for each parameter.");
    }
    return result;
  }

  private static Statistics own(Session session, Plan plan) {
    Setup setup = new Setup(session);
    int own = setup.parameters().size();
    if (LongStream.of(wholes(session.settings(), Option.DIMENSIONS, 1, Limits.PARAMETERS, own))
        .anyMatch(asked -> asked != own)) {
      throw session
          .settings()
          .all(Option.DIMENSIONS)
          .get(0)
          .refusal(
              "does not fit INPUT, which has %s parameters; leave out the one or the other"
                  .formatted(own));
    }
    return setup.statistics(
        setup.model(), setup.range(Optional.empty(), List.of(), plan.sigmas()), setup.padding());
  }

  private static List<Statistics> family(Session session) {
    return LongStream.of(
            wholes(session.settings(), Option.DIMENSIONS, 1, Limits.PARAMETERS, DIMENSIONS))
        .mapToObj(dimension -> focused(session, Chain.of((int) dimension)))
        .toList();
  }

  private static Statistics focused(Session session, Statistics member) {
    return session.settings().has(Option.FOCUS)
        ? new Statistics(
            member.model(),
            member.range(),
            0,
            new Foci(session, Sections.parameters(member)).on(member.range()))
        : member;
  }

  private static long[] wholes(
      Settings settings, Option option, long least, long most, long... otherwise) {
    List<Value> given =
        settings.all(option).stream().flatMap(list -> list.split(",").stream()).toList();
    Limits.require(option.flag(), "values", given.size(), MOST_VALUES);
    return given.isEmpty()
        ? otherwise
        : given.stream().mapToLong(value -> value.whole(least, most)).sorted().distinct().toArray();
  }
}
