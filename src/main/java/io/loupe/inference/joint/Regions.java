package io.loupe.inference.joint;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.method.Calibrations;
import io.loupe.model.Hypothesis;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.space.ImportanceSample;
import io.loupe.numeric.space.Peak;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The confidence regions of one data set in several parameters, by statistic and level. */
public record Regions(Acceptance test, CalibrationResult calibrated, List<List<Region>> regions)
    implements Serializable {
  /** The error of C is looked up at so many points near the edge of a region. */
  private static final int EDGE_POINTS = 32;

  /** The volume's change with C is measured over this change. */
  private static final double NUDGE = 0.2;

  /** With fewer events expected, smooth critical values are warned of. */
  private static final double FEW_EVENTS = 10;

  /** Calibrates to the plan's precision: an error in coverage moves an edge by about that share. */
  public static Regions of(
      TestStatistics statistics, double[] data, CalibrationPlan plan, Runner runner) {
    double[] best = statistics.model().likelihood(data).maximum(statistics.range()).point();
    return of(
        statistics,
        data,
        Calibrations.run(statistics, plan, runner, plan.precision(), List.of(best)));
  }

  /** Applies a calibration that was made before. */
  public static Regions of(TestStatistics statistics, double[] data, CalibrationResult calibrated) {
    Acceptance test =
        new Acceptance(statistics, statistics.evaluate(data), calibrated.calibration());
    RegionSample sample =
        new RegionSample(test, (int) Cost.of(statistics.model()).pick(8192, 8192, 1024));
    List<List<Region>> regions =
        IntStream.range(0, statistics.count())
            .mapToObj(
                k ->
                    IntStream.range(0, test.levels())
                        .mapToObj(level -> region(test, sample, k, level))
                        .toList())
            .toList();
    return new Regions(test, calibrated, regions);
  }

  private static Region region(Acceptance test, RegionSample sample, int statistic, int level) {
    int region = statistic * test.levels() + level;
    double[] margins = sample.margins[region];
    List<double[]> inside = new ArrayList<>();
    sample.peaks.stream()
        .map(Peak::point)
        .filter(peak -> test.margin(statistic, level, peak) <= 0)
        .forEach(inside::add);
    IntStream.range(0, margins.length)
        .filter(i -> margins[i] <= 0)
        .forEach(i -> inside.add(sample.nodes.points()[i]));
    List<List<double[]>> projections = new ArrayList<>();
    for (int axis = 0; axis < test.statistics().dimension(); axis++) {
      projections.add(
          inside.isEmpty() ? List.of() : new RegionProjection(test, region, axis, inside).pieces());
    }
    ImportanceSample cloud = RegionSample.inside(sample.nodes, margins);
    double volume = Math.exp(cloud.log());
    double error =
        volume > 0
            ? Math.hypot(volume * cloud.error(), calibrationError(test, sample, statistic, level))
            : 0;
    return new Region(test.calibration().levels()[level], volume, error, projections);
  }

  /** Moves C by its error all along the edge at once, which overstates the effect if anything. */
  private static double calibrationError(
      Acceptance test, RegionSample sample, int statistic, int level) {
    double[] margins = sample.margins[statistic * test.levels() + level];
    int[] edge =
        IntStream.range(0, margins.length).filter(i -> Math.abs(margins[i]) < NUDGE).toArray();
    double slope =
        Arrays.stream(edge).mapToDouble(i -> Math.exp(sample.nodes.logVolumes()[i])).sum()
            / (2 * NUDGE);
    return slope
        * IntStream.range(0, Math.min(EDGE_POINTS, edge.length))
            .map(i -> edge[i * edge.length / Math.min(EDGE_POINTS, edge.length)])
            .mapToDouble(i -> test.calibration().error(statistic, level, sample.nodes.points()[i]))
            .average()
            .orElse(0);
  }

  /** Warns of regions that are empty, that the range cuts, or that rest on very few events. */
  public List<Warning> warnings() {
    TestStatistics statistics = test.statistics();
    Box range = statistics.range();
    List<Warning> warnings = new ArrayList<>();
    Set<String> boundaries = new LinkedHashSet<>();
    for (int k = 0; k < regions.size(); k++) {
      for (Region region : regions.get(k)) {
        if (region.isEmpty()) {
          warnings.add(
              ResultWarning.EMPTY_SET.of(
                  ("The region of %s at %s is empty. That excludes nothing: the data are unusual at every point of the"
                          + " range. Quote the best fit (%s) and the expected sensitivity, from 'study length'.")
                      .formatted(
                          statistics.name(k),
                          Numbers.percent(region.level()),
                          statistics.describe(test.evaluation().best().point()))));
        }
        for (int axis = 0; axis < range.dimension() && !region.isEmpty(); axis++) {
          String name = statistics.model().parameters().get(axis).name();
          if (!statistics.wraps(axis)
              && region.low(axis) <= range.low(axis)
              && range.low(axis) != 0) {
            boundaries.add(name + " = " + Numbers.show(range.low(axis)));
          }
          if (!statistics.wraps(axis) && region.high(axis) >= range.high(axis)) {
            boundaries.add(name + " = " + Numbers.show(range.high(axis)));
          }
        }
      }
    }
    warnings.addAll(fewEvents());
    if (!boundaries.isEmpty()) {
      warnings.add(
          ResultWarning.RANGE_CUTS_SET.of(
              "The range cuts some regions at %s, so that is not their bound. Widen --range, unless those ends are physical."
                  .formatted(String.join(", ", boundaries))));
    }
    return warnings;
  }

  /** The check tries a few points, and between them C may step where a regression cannot follow. */
  private List<Warning> fewEvents() {
    Model model = test.statistics().model();
    Hypothesis best = model.at(test.evaluation().centres().get(0));
    double events = Arrays.stream(best.expected()).sum();
    boolean countsAlone = model.diagnostics().countedBins() > 0 && !model.profiled();
    return calibrated.toys() > 0 && countsAlone && events < FEW_EVENTS
        ? List.of(
            ResultWarning.DISCRETE_COUNTS.of(
                ("Only %s events are expected at the best fit. The critical values then step, and smooth ones may"
                        + " undercover: try 'study coverage' at the points that matter.")
                    .formatted(Numbers.show(events, 2))))
        : List.of();
  }
}
