package io.loupe.cli;

import io.loupe.calibration.Plan;
import io.loupe.inference.Cautions;
import io.loupe.inference.Intervals;
import io.loupe.inference.Ranges;
import io.loupe.io.saved.CalibrationFile;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.report.Result;
import io.loupe.statistic.Statistics;
import java.util.List;
import java.util.Optional;

/** {@code interval}: the confidence sets of the data. */
final class IntervalCommand implements Command {
  private static final int MOST_WIDENINGS = 4;

  @Override
  public Usage usage() {
    return Usage.of(
        "interval",
        "Confidence sets from the likelihood ratio and from each focus.",
        "interval poisson:1,3 --observed 6 --level 0.9 --focus gaussian:0,3",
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
    Setup.Data data = setup.requireData();
    Optional<CalibrationFile> saved = setup.savedCalibration();
    List<double[]> points = setup.points(Option.AT);
    Model model = setup.drawing(data::values);
    Box range = setup.range(Optional.of(data), List.of(), plan.sigmas());
    Intervals intervals;
    int widenings = 0;
    do {
      Statistics statistics = setup.statistics(model, range, setup.padding());
      intervals =
          saved.isPresent()
              ? Intervals.of(statistics, data.values(), saved.get().apply(statistics, plan))
              : Intervals.of(statistics, data.values(), plan, session.runner());
      range = Box.of(range.low(0), 2 * range.high(0));
    } while (setup.ranges().isOpen(0)
        && !Ranges.isAmple(intervals, plan.sigmas())
        && widenings++ < MOST_WIDENINGS);
    return result(setup, data, intervals, points);
  }

  private static Result result(
      Setup setup, Setup.Data data, Intervals intervals, List<double[]> points) {
    Statistics statistics = intervals.statistics();
    Result result = setup.result();
    Sections.bestFit(result, statistics, intervals.evaluation(), data);
    new SetSection(intervals, points).addTo(result);
    result.figures(() -> SetFigures.sets(intervals));
    result.figures(() -> BeltFigures.of(intervals, data.values()));
    result.figures(() -> setup.input().figures().apply(data.measured()));
    Cautions.ofSets(intervals).forEach(result::warn);
    Cautions.ofData(statistics, intervals.evaluation(), data.values()).forEach(result::warn);
    Sections.calibration(result, statistics, intervals.calibrated());
    setup.describe(result, statistics);
    if (intervals.calibrated().toys() > 0) {
      setup.describeToys(result);
    }
    return result;
  }
}
