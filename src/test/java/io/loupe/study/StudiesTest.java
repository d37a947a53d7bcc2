package io.loupe.study;

import static io.loupe.study.Analyses.LEVELS;
import static io.loupe.study.Analyses.calibrate;
import static io.loupe.study.Analyses.points;
import static io.loupe.study.Analyses.statistics;
import static io.loupe.study.Analyses.trials;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Examples;
import io.loupe.Reference;
import io.loupe.Slow;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Coverage;
import io.loupe.calibration.Method;
import io.loupe.calibration.method.Calibrations;
import io.loupe.model.GaussianModel;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Box;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.toys.Slice;
import io.loupe.toys.Summary;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StudiesTest {
  private static final TestStatistics GAUSSIAN =
      statistics(new GaussianModel(1), Box.of(-12, 12), 0, 0, 1, 1.5, 1);
  private static final Calibration EXACT_GAUSSIAN = calibrate(GAUSSIAN, Method.ASYMPTOTIC, 0);

  /** Draws in seven uneven parts, and merges them last first. */
  private static final Runner IN_PARTS =
      (job, from, to) -> {
        Summary summary = new Summary();
        for (int part = 6; part >= 0; part--) {
          summary.absorb(Slice.of(from, to).part(part, 7).run(job, toys -> {}));
        }
        return summary;
      };

  private static List<LengthStudy.Row> lengths(
      TestStatistics statistics, Calibration calibration, long count, double... truths) {
    return LengthStudy.run(
            statistics, calibration, trials(statistics, count, truths), Runner.SERIAL)
        .rows();
  }

  private static void assertMedians(
      JsonNode expected, List<LengthStudy.Row> rows, double absolute, double relative) {
    List<String> names = List.of("lrs", "wide", "narrow");
    for (int i = 0; i < 6; i++) {
      double median = expected.get(names.get(i / 2)).get(i % 2).asDouble();
      assertEquals(
          median, rows.get(i).length().median(), absolute + relative * median, names.get(i / 2));
    }
  }

  @Test
  void higgsMediansMatchTheReference() {
    for (String name : List.of("higgs-mass", "higgs-visible-mass")) {
      JsonNode expected = Reference.json("counting.json").at("/" + name + "/median_length/1");
      TestStatistics higgs = statistics(Analyses.templates(name), Box.of(0, 10), 1, 1, 2.4, 1, 1.2);
      assertMedians(
          expected, lengths(higgs, calibrate(higgs, Method.QR, 1_000_000), 50_000, 1), 0.03, 0);
    }
  }

  @Test
  void wimpMediansMatchTheReference() {
    JsonNode expected = Reference.json("counting.json").at("/wimp/median_length");
    TestStatistics wimp = statistics(Analyses.templates("wimp"), Box.of(0, 40), 1, 0, 6, 0, 3);
    Calibration calibration = calibrate(wimp, Method.REWEIGHT, 300_000);
    assertMedians(expected.get("0"), lengths(wimp, calibration, 50_000, 0), 0, 0.05);
    assertMedians(expected.get("1"), lengths(wimp, calibration, 50_000, 1), 0, 0.05);
  }

  @Test
  void gaussianMediansMatchTheReference() {
    JsonNode expected = Reference.json("gaussian.json").get("median_length_at_1");
    for (double sigma : new double[] {0.54, 0.63}) {
      TestStatistics measured =
          statistics(new GaussianModel(sigma), Box.of(0, 10), 1, 1, 2.4, 1, 1.2);
      Calibration calibration = calibrate(measured, Method.ASYMPTOTIC, 0);
      assertMedians(
          expected.get("sigma=" + sigma), lengths(measured, calibration, 50_000, 1), 0.02, 0);
    }
  }

  /**
   * True values are 40 equal shares of each focus in turn. A mean of 20,000 lengths has an error
   * under 0.005, and each margin is ten of those.
   */
  @Test
  void theFocusThatNatureFollowsHasTheShortestMeanLength() {
    for (int own = 1; own <= 2; own++) {
      double centre = own == 1 ? 0 : 1.5;
      double[] truths =
          IntStream.range(0, 40)
              .mapToDouble(i -> centre + Normal.quantile((i + 0.5) / 40))
              .toArray();
      List<LengthStudy.Row> rows = lengths(GAUSSIAN, EXACT_GAUSSIAN, 500, truths);
      for (double level : LEVELS) {
        double[] means = new double[3];
        rows.stream()
            .filter(row -> row.level() == level)
            .forEach(row -> means[row.statistic()] += row.mean() / truths.length);
        assertTrue(means[own] < means[0] - 0.05, means[own] + " against lrs " + means[0]);
        assertTrue(means[own] < means[3 - own] - 0.05, means[own] + " against " + means[3 - own]);
      }
    }
  }

  /** The bounds are x ± 1. A quartile of 40,000 has an error of 0.007, and the margin is 5 such. */
  @Test
  void boundsFollowTheMeasurement() {
    LengthStudy.Row row = lengths(GAUSSIAN, EXACT_GAUSSIAN, 40_000, 2).get(0);
    assertArrayEquals(new double[] {0.3255, 1, 1.6745}, row.low().toArray(), 0.035);
    assertArrayEquals(new double[] {2.3255, 3, 3.6745}, row.high().toArray(), 0.035);
  }

  /**
   * Padded far, the 1σ set is x ± 1 cut to the range: empty for x below −1, and else mostly on 0.
   * Each share has an error under 0.0024, and the margin is 5 such.
   */
  @Test
  void countsEmptySetsAndKeepsABoundOfZeroExact() {
    TestStatistics padded = statistics(new GaussianModel(1), Box.of(0, 10), 20);
    LengthStudy.Row row =
        lengths(padded, calibrate(padded, Method.ASYMPTOTIC, 0), 40_000, 0).get(0);
    assertEquals(Normal.cdf(-1), row.empty(), 0.012);
    assertEquals(LEVELS[0], row.atBottom(), 0.012);
    assertArrayEquals(new double[3], row.low().toArray());
    assertEquals(1, row.length().median(), 0.035);
  }

  /** For b = 3 the median count is 3, whose 90% interval is [0, 4.42]: Feldman and Cousins. */
  @Test
  void theMedianOfSmallCountsIsTheirPublishedInterval() {
    TestStatistics counts = statistics(Analyses.poisson(1, 3), Box.of(0, 30), 0);
    CalibrationPlan plan = Analyses.plan(Method.EXACT, 0).withLevels(0.9);
    Calibration exact = Calibrations.run(counts, plan, Runner.SERIAL).calibration();
    assertEquals(4.42, lengths(counts, exact, 5000, 0).get(0).high().median(), 0.01);
  }

  /** 18 shares of 20,000, each within 4.5 errors: false alarms are 1 in 8,000. */
  @Test
  void rejectionAtTheTruthIsOneLessTheLevel() {
    for (double truth : new double[] {-1, 0, 2.5}) {
      for (PowerStudy.Row row : power(GAUSSIAN, EXACT_GAUSSIAN, truth, truth)) {
        assertEquals(1 - row.level(), row.rejection(), 4.5 * row.error());
      }
    }
  }

  @Test
  void rejectionOfSmallCountsAtTheTruthIsNoMoreThanThat() {
    TestStatistics counts = statistics(Analyses.poisson(1, 3), Box.of(0, 30), 0, 0, 3);
    Calibration exact = calibrate(counts, Method.EXACT, 0);
    for (double truth : new double[] {0, 0.7, 4}) {
      for (PowerStudy.Row row : power(counts, exact, truth, truth)) {
        assertTrue(row.rejection() <= 1 - row.level() + 4.5 * row.error(), row.toString());
        assertTrue(row.rejection() > (1 - row.level()) / 4, row.toString());
      }
    }
  }

  /** The likelihood ratio rejects μ₀ at 1σ if |x − μ₀| > 1. Points keep the order given. */
  @Test
  void rejectionElsewhereIsTheGaussianPower() {
    double[] at = {3, -0.5, 1};
    List<PowerStudy.Row> rows = power(GAUSSIAN, EXACT_GAUSSIAN, 0, at);
    for (int i = 0; i < at.length; i++) {
      PowerStudy.Row row = rows.get(2 * i);
      double expected = Normal.cdf(at[i] - 1) + Normal.cdf(-at[i] - 1);
      assertEquals(at[i], row.at()[0]);
      assertEquals(expected, row.rejection(), 4.5 * row.error());
    }
  }

  private static List<PowerStudy.Row> power(
      TestStatistics statistics, Calibration calibration, double truth, double... at) {
    Trials trials = trials(statistics, 20_000, truth);
    return PowerStudy.run(statistics, calibration, points(at), trials, Runner.SERIAL).rows();
  }

  @Test
  void lengthsDoNotDependOnHowTheTrialsAreShared() {
    Trials trials = trials(GAUSSIAN, 1001, 0, 3);
    List<LengthStudy.Row> whole =
        LengthStudy.run(GAUSSIAN, EXACT_GAUSSIAN, trials, Runner.SERIAL).rows();
    assertEquals(whole, LengthStudy.run(GAUSSIAN, EXACT_GAUSSIAN, trials, IN_PARTS).rows());
  }

  /**
   * The margin is 4.5 errors of 3,000 trials, 0.038; these counts are large enough for profiling to
   * add little.
   */
  @Test
  @Slow
  void trialsCalibratedAfreshCoverAndDoNotDependOnTheSharing() {
    Model card = Analyses.datacard("conf/two-regions.txt");
    TestStatistics statistics = statistics(card, Box.of(0, 20), 0, 1, 1);
    CalibrationPlan level = Examples.plan(Method.AUTO, 0).withLevels(LEVELS[0]);
    for (Coverage row :
        CoverageStudy.afresh(
                statistics,
                NuisanceMode.PROFILED,
                level,
                19,
                trials(statistics, 1000, 2),
                Runner.SERIAL)
            .rows()) {
      assertEquals(LEVELS[0], row.fraction(), 4.5 * row.error());
    }
    Trials few = trials(statistics, 20, 0, 2);
    assertEquals(
        CoverageStudy.afresh(statistics, NuisanceMode.PROFILED, level, 19, few, Runner.SERIAL),
        CoverageStudy.afresh(statistics, NuisanceMode.PROFILED, level, 19, few, IN_PARTS));
  }

  /**
   * The quantile of n toys has variance p(1 − p)/(n·f²), with f the density of χ² at 1. A mean of
   * 600 squares has an error of 6%, and the margin is four of those and the 5% left by n = 100.
   */
  @Test
  void theErrorOfMcIsThatOfASampleQuantile() {
    TestStatistics ratio = statistics(new GaussianModel(1), Box.of(0, 10), 20);
    CalibrationPlan plan =
        new CalibrationPlan(Method.AUTO, new double[] {LEVELS[0]}, 0, 0.002, 100, 1);
    Calibration truth = calibrate(ratio, Method.ASYMPTOTIC, 0);
    List<BudgetStudy.Row> rows =
        new BudgetStudy(
                ratio, plan, truth, points(Numbers.evenly(0, 10, 100)), new long[] {10_000}, 6)
            .run(Runner.SERIAL)
            .rows();
    double density = Math.exp(-0.5) / Math.sqrt(2 * Math.PI);
    double expected = LEVELS[0] * (1 - LEVELS[0]) / (100 * density * density);
    assertEquals(expected, rows.get(0).mse(), 0.3 * expected);
    for (BudgetStudy.Row row : rows.subList(1, 3)) {
      // By the same variance, mc would match this method's error with so many toys.
      double needed = 10_000 * expected / row.mse();
      assertEquals(needed, row.mcToys(), 0.3 * needed, row.method().label());
      assertTrue(row.gain() > 10, row.toString());
    }
  }
}
