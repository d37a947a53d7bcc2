package io.loupe.calibration.method;

import static io.loupe.Examples.ONE_SIGMA;
import static io.loupe.Examples.THREADS;
import static io.loupe.Examples.counting;
import static io.loupe.Examples.plan;
import static io.loupe.Examples.poisson;
import static io.loupe.Examples.statistics;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.Examples;
import io.loupe.Slow;
import io.loupe.calibration.AcceptanceJob;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Coverage;
import io.loupe.calibration.Method;
import io.loupe.io.conf.Conf;
import io.loupe.io.conf.UnbinnedBlock;
import io.loupe.io.store.Location;
import io.loupe.model.Model;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.warning.Warning;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Coverage may be 0.01 under 68.27% and 0.004 under 95.45%. The calibration errs by at most 0.001,
 * and in the tail by less than half that; the trials by 0.0013 and 0.0006. So each margin is over
 * five errors, and the 400 comparisons together fail a correct program less than once in 1,000.
 */
class CoverageTest {
  private static final long TRIALS = 125_000;
  private static final TestStatistics ONE_BIN =
      statistics(poisson(1, 3), 0, 20, 0, new Shape.Gaussian(0, 3));

  static Stream<Arguments> analyses() {
    Shape focus = new Shape.Gaussian(0, 2);
    Model three = counting(new double[] {1, 0.4, 0.1}, new double[] {0.2, 1.1, 4});
    Model six =
        counting(
            new double[] {1, 0.8, 0.5, 0.3, 0.2, 0.05}, new double[] {0.01, 0.3, 0.9, 2, 5, 0});
    Model bump = UnbinnedBlock.read(Conf.read(Location.of("conf/bump-hunt.conf"))).model();
    return Stream.of(
        Arguments.of(Examples.higgs("higgs-mass"), Method.QR, Method.QR, true),
        Arguments.of(Examples.higgs("higgs-mass"), Method.AUTO, Method.REWEIGHT, true),
        Arguments.of(Examples.wimp(1), Method.AUTO, Method.REWEIGHT, false),
        Arguments.of(statistics(three, 0, 10, 0, focus), Method.AUTO, Method.EXACT, false),
        Arguments.of(statistics(six, 0, 8, 0, focus), Method.AUTO, Method.REWEIGHT, false),
        Arguments.of(statistics(bump, 0, 1, 0, focus), Method.AUTO, Method.REWEIGHT, false));
  }

  @ParameterizedTest
  @MethodSource("analyses")
  @Slow
  void coversWithDefaultSettings(
      TestStatistics statistics, Method asked, Method chosen, boolean tight) {
    CalibrationResult calibrated = Calibrations.run(statistics, plan(asked, 0), THREADS);
    assertEquals(chosen, calibrated.calibration().method());
    assertEquals(List.of(), calibrated.warnings());
    List<double[]> truths =
        DoubleStream.of(0, 0.002, 0.031, 0.17, 0.58, 1)
            .mapToObj(share -> new double[] {share * statistics.range().high(0)})
            .toList();
    for (Coverage row :
        AcceptanceJob.of("test", statistics, calibrated.calibration(), truths, 7)
            .measure(THREADS, TRIALS)
            .rows()) {
      double margin = row.level() == ONE_SIGMA ? 0.01 : 0.004;
      String where =
          statistics.name(row.statistic()) + " at " + row.truth()[0] + ": " + row.fraction();
      assertTrue(row.fraction() >= row.level() - margin, where);
      assertTrue(!tight || row.fraction() <= row.level() + margin, where);
    }
  }

  /** The coverage of one bin is a sum, so it can be tried between the nodes without noise. */
  @ParameterizedTest
  @EnumSource(names = {"EXACT", "REWEIGHT"})
  void coversOneBinAtEveryPoint(Method method) {
    Calibration calibration = Calibrations.run(ONE_BIN, plan(method, 0), THREADS).calibration();
    for (int level = 0; level < 2; level++) {
      double margin = method == Method.EXACT ? 1e-12 : level == 0 ? 0.01 : 0.004;
      double worst = worstCoverage(calibration, level);
      assertTrue(worst >= calibration.levels()[level] - margin, "covers " + worst);
    }
  }

  @Test
  void regressionOnOneBinUndercoversAndSaysSo() {
    CalibrationResult calibrated = Calibrations.run(ONE_BIN, plan(Method.QR, 300_000), THREADS);
    assertTrue(worstCoverage(calibrated.calibration(), 0) < ONE_SIGMA - 0.02);
    assertTrue(
        calibrated.warnings().stream()
            .anyMatch(w -> w.text().contains("covers only") && w.text().contains("--method auto")),
        calibrated.warnings()::toString);
  }

  private static double worstCoverage(Calibration calibration, int level) {
    List<Evaluation> outcomes =
        IntStream.range(0, 70).mapToObj(n -> ONE_BIN.evaluate(new double[] {n})).toList();
    double worst = 1;
    for (double mu : Numbers.evenly(0, 20, 2003)) {
      PoissonDistribution counts = new PoissonDistribution(mu + 3);
      for (int k = 0; k < 2; k++) {
        double critical = calibration.critical(k, level, mu);
        double covered = 0;
        for (int n = 0; n < outcomes.size(); n++) {
          covered +=
              TestStatistics.accepts(critical, outcomes.get(n).value(k, mu))
                  ? counts.probability(n)
                  : 0;
        }
        worst = Math.min(worst, covered);
      }
    }
    return worst;
  }

  @Test
  void asymptoticsWarnOfSmallCountsOnly() {
    assertEquals(
        1, Calibrations.run(ONE_BIN, plan(Method.ASYMPTOTIC, 0), THREADS).warnings().size());
    assertEquals(
        List.of(),
        Calibrations.run(Examples.higgs("higgs-mass"), plan(Method.ASYMPTOTIC, 0), THREADS)
            .warnings());
  }

  @Test
  void aLevelThatTheToysCannotReachIsWarnedOf() {
    CalibrationPlan plan = plan(Method.QR, 10_000).withLevels(1 - 5.7e-7);
    List<Warning> warnings =
        Calibrations.run(Examples.higgs("higgs-mass"), plan, THREADS).warnings();
    assertTrue(
        warnings.stream().anyMatch(w -> w.text().contains("Too few toys")), warnings::toString);
  }
}
