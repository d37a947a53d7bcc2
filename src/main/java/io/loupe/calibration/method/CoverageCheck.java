package io.loupe.calibration.method;

import io.loupe.calibration.AcceptanceJob;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.Coverage;
import io.loupe.calibration.MethodFamily;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Cost;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Tries a calibration on a bounded number of fresh toys, between its nodes and on the boundary. */
record CoverageCheck(TestStatistics statistics, MethodFamily family, Calibration calibration) {
  /** The chance that a sound calibration is warned of. */
  private static final double FALSE_ALARMS = 0.005;

  AcceptanceJob.Found run(List<double[]> more, long seed, Runner runner) {
    Cost cost = Cost.of(statistics.model());
    List<double[]> truths = new ArrayList<>(family.checkPoints((int) cost.pick(18, 10, 5)));
    more.stream()
        .filter(point -> truths.stream().noneMatch(own -> Arrays.equals(own, point)))
        .forEach(truths::add);
    long trials = cost.pick(20_000, family.checkToys(), 1_500);
    return AcceptanceJob.of("check", statistics, calibration, truths, seed).measure(runner, trials);
  }

  /** Returns a warning for each statistic whose coverage is significantly low somewhere. */
  List<Warning> warnings(List<Coverage> rows) {
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < statistics.count(); k++) {
      int statistic = k;
      rows.stream()
          .filter(row -> row.statistic() == statistic)
          .filter(row -> chance(row) < FALSE_ALARMS / rows.size())
          .max(Comparator.comparingDouble(row -> (row.level() - row.fraction()) / row.error()))
          .ifPresent(row -> warnings.add(ResultWarning.UNDERCOVERAGE.of(message(row))));
    }
    return warnings;
  }

  /** Returns the chance of so few covered trials, allowing for a small error of the calibration. */
  private double chance(Coverage row) {
    if (row.covered() == row.trials()) {
      return 1;
    }
    double level = row.level();
    double binomial = Math.sqrt(level * (1 - level) / (double) row.trials());
    double slack = Math.min(binomial, coverageError(level));
    double miss = Math.min(1, 1 - level + slack);
    return RegularizedBeta.value(
        miss, (double) (row.trials() - row.covered()), (double) row.covered() + 1);
  }

  private double coverageError(double level) {
    return calibration.coverageError(
        DoubleStream.of(calibration.levels()).boxed().toList().indexOf(level));
  }

  private String message(Coverage row) {
    double noise = coverageError(row.level());
    String remedy =
        noise > (row.level() - row.fraction()) / 4
            ? "Give more --toys."
            : family.remedy(calibration.method());
    return "On fresh toys, %s covers only %s ± %s at %s, where %s was asked. %s"
        .formatted(
            statistics.name(row.statistic()),
            Numbers.percent(row.fraction()),
            Numbers.show(100 * row.error(), 2) + "%",
            statistics.describe(row.truth()),
            Numbers.percent(row.level()),
            remedy);
  }
}
