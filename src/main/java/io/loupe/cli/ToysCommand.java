package io.loupe.cli;

import io.loupe.calibration.Budget;
import io.loupe.io.store.Location;
import io.loupe.io.text.Limits;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.report.Result;
import io.loupe.spark.ToyTable;
import io.loupe.statistic.Statistics;
import java.util.List;
import java.util.Optional;

/** {@code toys}: the toys themselves, as Parquet. */
final class ToysCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
        "toys",
        "Write toys with their statistics to DIR/toys, as Parquet.",
        "toys conf/higgs-mass.conf --toys 1e6 --out higgs-toys",
        List.of(MODEL, DATA),
        Option.TOYS,
        Option.TRUTH,
        Option.GRID,
        Option.NUISANCES,
        Option.SEED);
  }

  @Override
  public Result run(Session session) {
    Setup setup = new Setup(session);
    long toys = session.settings().require(Option.TOYS, "1e6").whole(1, Limits.TOYS);
    session.settings().require(Option.OUT, "DIR");
    Location directory = session.out().orElseThrow().resolve("toys");
    Optional<Setup.Data> data = setup.data();
    Option where = session.settings().has(Option.TRUTH) ? Option.TRUTH : Option.AT;
    List<double[]> given = setup.points(where);
    Model model = setup.drawing(() -> setup.requireData().values());
    Box range = setup.range(data, given, 2);
    Statistics statistics = setup.statistics(model, range, setup.padding());
    setup.requireWithin(where, given, statistics, range);
    ToyTable table =
        new ToyTable(statistics, given.isEmpty() ? setup.grid(range) : given, session.seed());
    long failed = table.write(session.cluster(), toys, directory);

    Result result = setup.result();
    result.put("toys", toys).put("failed", failed).put("columns", table.columns());
    result.provenance().put("written", directory.toString());
    result.headline("Toys", Numbers.count(toys), "in " + directory);
    result.headline(
        "Columns", String.join(", ", table.columns()), "T is at the toy's own parameters");
    Budget.failures(failed, "rows whose statistics are NaN").forEach(result::warn);
    result.figures(() -> setup.input().figures().apply(new double[0]));
    setup.describe(result, statistics);
    return result;
  }
}
