package io.loupe.calibration.worst;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.Examples;
import io.loupe.Slow;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.inference.IntervalSet;
import io.loupe.inference.Intervals;
import io.loupe.inference.PValue;
import io.loupe.inference.Significance;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worst case against plain sums over outcomes. */
class WorstCaseTest {
  private static final String HEAD = "bin on\nobservation 1\nbin on on\nprocess s b\nprocess 0 1\n";
  private static final CalibrationPlan PLAN =
      Examples.plan(Method.AUTO, 0).withLevels(Examples.ONE_SIGMA).withPrecision(0.02);
  private static final int MOST = 60;

  private static TestStatistics statistics(String lines, double... data) {
    Model model = OneBin.card(HEAD + lines.replace('~', '\n'));
    return Examples.statistics(model.drawing(NuisanceMode.WORST_CASE, data), 0, 20, 0);
  }

  private static PValue discovery(String lines, CalibrationPlan plan, double... data) {
    TestStatistics statistics = statistics(lines, data);
    return Significance.of(
            statistics, data, statistics.evaluate(data), new double[1], plan, Runner.SERIAL)
        .values()
        .get(0);
  }

  /** Li and Ma's statistic for n events beside m in a sideband of the same size. */
  private static double excess(int n, int m) {
    double mean = (n + m) / 2.0;
    return n <= m ? 0 : 2 * (n * Math.log(n / mean) + (m == 0 ? 0 : m * Math.log(m / mean)));
  }

  private static double chance(double background, boolean[][] chosen) {
    double[] each =
        IntStream.range(0, MOST).mapToDouble(n -> OneBin.poisson(n, background)).toArray();
    double sum = 0;
    for (int n = 0; n < MOST; n++) {
      for (int m = 0; m < MOST; m++) {
        sum += chosen[n][m] ? each[n] * each[m] : 0;
      }
    }
    return sum;
  }

  private static boolean[][] atLeast(double[][] values, double least) {
    boolean[][] chosen = new boolean[MOST][MOST];
    IntStream.range(0, MOST * MOST)
        .forEach(i -> chosen[i / MOST][i % MOST] = values[i / MOST][i % MOST] >= least - 1e-9);
    return chosen;
  }

  /** The definition itself: the greatest chance, over the backgrounds given, of so small a p̂. */
  private static double adjusted(int count, int sideband, double low, double high) {
    double[][] values = new double[MOST][MOST];
    IntStream.range(0, MOST * MOST)
        .forEach(i -> values[i / MOST][i % MOST] = excess(i / MOST, i % MOST));
    double[][] minusP = new double[MOST][MOST];
    IntStream.range(0, MOST * MOST)
        .forEach(
            i ->
                minusP[i / MOST][i % MOST] =
                    -chance(
                        (i / MOST + i % MOST) / 2.0, atLeast(values, values[i / MOST][i % MOST])));
    boolean[][] extreme = atLeast(minusP, minusP[count][sideband]);
    return IntStream.rangeClosed(0, 100)
        .mapToDouble(i -> chance(low + (high - low) * i / 100, extreme))
        .max()
        .orElseThrow();
  }

  /** The margin of 3% is for the spacing of the nodes; with toys there are four errors more. */
  @ParameterizedTest
  @CsvSource({"3, 0, AUTO", "6, 2, AUTO", "9, 1, AUTO", "9, 1, MC"})
  void aSignificanceIsTheAdjustedPValue(int count, int sideband, Method method) {
    String lines = "rate 1 1~nu gmN 1 - 1";
    double sigmas = Math.sqrt(excess(count, sideband));
    Secured.Span span =
        Secured.at(statistics(lines, count, sideband), new double[1], sigmas).spans().get(0);
    double wanted = adjusted(count, sideband, span.low(), span.high());
    PValue found = discovery(lines, PLAN.withMethod(method).withPrecision(0.05), count, sideband);
    assertEquals(wanted, found.p(), 0.03 * wanted + 4 * found.error());
    assertTrue(found.relativeError() < 0.06);
  }

  /**
   * A control region and a sideband count are one model. The factor has no bound, but the rates do.
   */
  @Test
  void aFreeFactorIsNotSearchedBelowZero() {
    Model regions =
        OneBin.card(
            "bin on off\nobservation 2 0\nbin on on off\nprocess s b b\nprocess 0 1 1\nrate 1 1 0.5\nk rateParam * b 1");
    double[] data = {2, 0};
    double[][] sideband = firstSet(statistics("rate 1 2~nu gmN 1 - 2", data), data).ends();
    double[][] found =
        firstSet(
                Examples.statistics(regions.drawing(NuisanceMode.WORST_CASE, data), 0, 20, 0), data)
            .ends();
    assertEquals(1, found.length);
    assertArrayEquals(sideband[0], found[0], 0.02);
  }

  private static IntervalSet firstSet(TestStatistics statistics, double[] data) {
    return Intervals.of(statistics, data, PLAN, Runner.SERIAL).sets().get(0).get(0);
  }

  @Test
  void aSignalUncertaintyLeavesADiscoveryAlone() {
    double tail = IntStream.range(8, MOST).mapToDouble(n -> OneBin.poisson(n, 1)).sum();
    assertEquals(tail, discovery("rate 1 1~nu lnN 1.4 -", PLAN, 8, 0).p(), 1e-3 * tail);
  }

  /**
   * As uncertainties vanish the set must become that of Feldman and Cousins: [0.14, 3.25] in their
   * table II for n = 2 and b = 1. Profiled toys give [0.2, 2.8]. Two of them take toys in a plane.
   */
  @Slow
  @ParameterizedTest
  @CsvSource({"e lnN 1.002 -, 1, 0.02", "e lnN 1.002 -~b lnN - 1.002, 2, 0.15"})
  void slightUncertaintiesGiveTheSetOfAKnownBackground(String rows, int parameters, double margin) {
    double[] data = Arrays.copyOf(new double[] {2}, 1 + parameters);
    IntervalSet set = firstSet(statistics("rate 1 1~" + rows, data), data);
    assertEquals(0.14, set.low(), margin);
    assertEquals(3.25, set.high(), margin);
  }

  /**
   * Each μ is where profiled toys fall furthest short. {@link WorstCaseTargets} tries many more.
   */
  @Slow
  @Test
  void coversWhereProfiledToysDoNot() {
    assertCovers(OneBin.efficiency(1.05, 0), 1.5, 0.66);
    assertCovers(OneBin.onOff(3, 1, 2, 7), 0.3, 0.66);
  }

  private static void assertCovers(OneBin model, double mu, double profiledBelow) {
    double[][] coverage = model.acceptance(mu, mu, model.truths);
    for (int test = 0; test < OneBin.TESTS; test++) {
      for (double[] atTruth : coverage) {
        assertTrue(
            atTruth[test] > OneBin.LEVELS[test % OneBin.LEVELS.length] - 0.005,
            model + ": " + Arrays.toString(atTruth));
      }
    }
    assertTrue(
        Arrays.stream(coverage).anyMatch(atTruth -> atTruth[OneBin.TESTS] < profiledBelow),
        Arrays.deepToString(coverage));
  }

  /** The sums above are of verdicts at single points. A set may only fill a gap between them. */
  @Slow
  @ParameterizedTest
  @CsvSource({"true, 0, 0", "true, 1, 3", "true, 5, 0", "false, 0, 0.5", "false, 3, -1"})
  void setsHoldWhatIsAccepted(boolean counted, int count, double auxiliary) {
    OneBin model = counted ? OneBin.onOff(1) : OneBin.efficiency(1.05);
    double[] data = {count, auxiliary};
    var sets =
        Intervals.of(
                model.statistics(count, auxiliary),
                data,
                PLAN.withLevels(OneBin.LEVELS),
                Runner.SERIAL)
            .sets();
    int filled = 0;
    for (double mu = 0; mu < 12; mu += 0.037 + 0.04 * mu) {
      int verdicts = model.verdicts(mu, count, auxiliary);
      for (int test = 0; test < OneBin.TESTS; test++) {
        double at = mu;
        boolean held =
            sets.get(test / OneBin.LEVELS.length).get(test % OneBin.LEVELS.length).pieces().stream()
                .anyMatch(piece -> piece.low() <= at && at <= piece.high());
        boolean accepted = ((verdicts >> test) & 1) == 1;
        assertTrue(held || !accepted, "test %s at %s".formatted(test, mu));
        filled += held && !accepted ? 1 : 0;
      }
    }
    assertTrue(filled <= OneBin.TESTS, filled + " points were held but not accepted");
  }
}
