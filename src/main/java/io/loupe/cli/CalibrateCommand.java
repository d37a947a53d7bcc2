package io.loupe.cli;

import io.loupe.calibration.Calibrated;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.Calibrations;
import io.loupe.calibration.Plan;
import io.loupe.io.saved.CalibrationFile;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonWriter;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.Statistics;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** {@code calibrate}: critical values, which {@code --out} saves for other data. */
final class CalibrateCommand implements Command {
  /** An open range leaves this much more room than one data set would need. */
  private static final double ROOM_SIGMAS = 2;

  @Override
  public Usage usage() {
    return Usage.of(
        "calibrate",
        "Critical values; with --out, saved for 'interval --calibration'.",
        "calibrate conf/higgs-mass.conf --at 0,1,2 --out higgs-calibration",
        List.of(MODEL, DATA, TOYS),
        Option.LEVEL,
        Option.GRID,
        Option.AT,
        Option.CALIBRATION);
  }

  @Override
  public Result run(Session session) {
    Setup setup = new Setup(session);
    Plan plan = setup.plan();
    Optional<Setup.Data> data = setup.data();
    Optional<CalibrationFile> saved = setup.savedCalibration();
    List<double[]> given = setup.points(Option.AT);
    Model model = setup.drawing(() -> setup.requireData().values());
    Box range = setup.range(data, given, plan.sigmas() + ROOM_SIGMAS);
    Statistics statistics = setup.statistics(model, range, setup.padding());
    setup.requireWithin(Option.AT, given, statistics, range);
    List<double[]> points = given.isEmpty() ? setup.grid(range) : given;
    Calibrated calibrated =
        saved
            .map(file -> file.apply(statistics, plan))
            .orElseGet(() -> Calibrations.run(statistics, plan, session.runner()));

    Result result = setup.result();
    result.put("at", points.stream().map(Sections::point).toList());
    result.put("levels", plan.levels());
    Table table = addValues(result, statistics, calibrated.calibration(), points);
    if (given.isEmpty()) {
      table.filesOnly();
      result.note(
          "Give --at to print critical values, --json for the whole grid, or --out to save the calibration.");
    }
    if (statistics.dimension() == 1) {
      double[] x = Numbers.evenly(range.low(0), range.high(0), 601);
      result.figures(() -> SetFigures.criticalCurves(statistics, calibrated.calibration(), x));
      result.figures(() -> BeltFigures.of(statistics, calibrated.calibration()));
    }
    Sections.calibration(result, statistics, calibrated);
    setup.describe(result, statistics);
    setup.describeToys(result);
    if (session.out().isPresent()) {
      String json =
          JsonWriter.write(
              CalibrationFile.tree(setup.input().model(), statistics, plan, calibrated));
      session.attach(CalibrationFile.NAME, json.getBytes(StandardCharsets.UTF_8));
    }
    return result;
  }

  private static Table addValues(
      Result result, Statistics statistics, Calibration calibration, List<double[]> points) {
    List<String> headings =
        Sections.headings(
            List.of("statistic", "level"), Sections.parameters(statistics), "critical", "error");
    Table table = result.table("critical", "Critical values", headings).digits(4);
    double[] levels = calibration.levels();
    for (int k = 0; k < statistics.count(); k++) {
      double[][] critical = new double[levels.length][points.size()];
      double[][] errors = new double[levels.length][points.size()];
      for (int level = 0; level < levels.length; level++) {
        for (int i = 0; i < points.size(); i++) {
          critical[level][i] = calibration.critical(k, level, points.get(i));
          errors[level][i] = calibration.error(k, level, points.get(i));
          table.row(
              Sections.cells(
                  List.of(statistics.name(k), levels[level]),
                  points.get(i),
                  critical[level][i],
                  errors[level][i]));
        }
      }
      result
          .statistic(statistics.name(k))
          .putAll(Result.object("critical", critical, "errors", errors));
    }
    return table;
  }
}
