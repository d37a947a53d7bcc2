package io.loupe.output;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.CalibrateAnalysis.CalibrateResult;
import io.loupe.calibration.Calibration;
import io.loupe.io.saved.CalibrationFile;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonWriter;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.TestStatistics;
import java.util.List;

/** The result of {@code calibrate}. */
public final class CalibrateOutput {
  private CalibrateOutput() {}

  public static Result of(CalibrateResult found) {
    TestStatistics statistics = found.asked().statistics();
    Calibration calibration = found.calibrated().calibration();
    Box range = statistics.range();
    Result result = Sections.start("calibrate", found.asked().analysis(), found.warnings());
    result.put("at", found.asked().points().stream().map(Sections::point).toList());
    result.put("levels", found.asked().analysis().plan().levels());
    Table table = addValues(result, statistics, calibration, found.asked().points());
    if (found.asked().onGrid()) {
      table.filesOnly();
      result.note(
          "Give --at to print critical values, --json for the whole grid, or --out to save the calibration.");
    }
    if (statistics.dimension() == 1) {
      double[] x = Numbers.evenly(range.low(0), range.high(0), 601);
      result.figures(() -> SetFigures.criticalCurves(statistics, calibration, x));
      result.figures(() -> BeltFigures.of(statistics, calibration));
    }
    Sections.calibration(result, statistics, found.calibrated());
    Sections.range(result, found.asked().analysis(), range);
    Sections.nuisances(result, found.asked().analysis());
    WorstCaseSection.add(
        result,
        statistics,
        found.asked().points().get(0),
        found.asked().analysis().plan().sigmas());
    return result;
  }

  /** Returns the text of the file from which the calibration can be used again. */
  public static String saved(CalibrateResult found) {
    Analysis analysis = found.asked().analysis();
    return JsonWriter.write(
        CalibrationFile.tree(
            analysis.input().model(),
            found.asked().statistics(),
            analysis.plan(),
            found.calibrated()));
  }

  private static Table addValues(
      Result result, TestStatistics statistics, Calibration calibration, List<double[]> points) {
    Table table = result.table("critical", "Critical values").digits(4);
    table.columns("statistic", "level", Sections.parameters(statistics), "critical", "error");
    double[] levels = calibration.levels();
    for (int k = 0; k < statistics.count(); k++) {
      double[][] critical = new double[levels.length][points.size()];
      double[][] errors = new double[levels.length][points.size()];
      for (int level = 0; level < levels.length; level++) {
        for (int i = 0; i < points.size(); i++) {
          critical[level][i] = calibration.critical(k, level, points.get(i));
          errors[level][i] = calibration.error(k, level, points.get(i));
          table.row(
              statistics.name(k),
              levels[level],
              points.get(i),
              critical[level][i],
              errors[level][i]);
        }
      }
      result.statistic(statistics.name(k)).with("critical", critical).with("errors", errors);
    }
    return table;
  }
}
