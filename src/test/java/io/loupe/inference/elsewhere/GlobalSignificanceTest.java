package io.loupe.inference.elsewhere;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Examples;
import io.loupe.InputException;
import io.loupe.Reference;
import io.loupe.Slow;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.inference.PValue;
import io.loupe.io.combine.Datacards;
import io.loupe.io.store.Location;
import io.loupe.io.table.Templates;
import io.loupe.io.text.Document;
import io.loupe.model.GaussianModel;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Normal;
import io.loupe.toys.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A comparison allows 4 stated errors, which chance exceeds once in 16,000. */
class GlobalSignificanceTest {
  private static final String CARD =
      """
      imax 2
      jmax 1
      kmax *
      bin a b
      observation %s 10000
      bin a a b b
      process s c s c
      process 0 1 0 1
      rate %s 10000 %s 10000
      """;
  private static final String NORM_A = "normA lnN - 1.01 - -\n";
  private static final String NORM_B = "normB lnN - - - 1.02\n";

  @Test
  void elevenPeaksAgreeWithPlainToys() {
    JsonNode reference = Reference.json("bumps.json");
    List<SearchPoint> points = bumps();
    for (int j = 0; j < points.size(); j++) {
      assertEquals(reference.get("q0").get(j).asDouble(), points.get(j).q0(), 1e-6);
    }
    GlobalSignificance found = global(points, Method.AUTO, 15_000, 1);
    assertEquals(5, found.leading());
    assertEquals(
        reference.get("global_p").asDouble(),
        found.value().p(),
        4 * Math.hypot(found.value().error(), reference.get("global_p_error").asDouble()));
    assertEquals(
        found.value().p() / 0.02, found.trialsFactor(PValue.exactly(Math.log(0.02))), 1e-9);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(ints = {152, 175, 260})
  void independentPointsAreSoManyTrials(int count) {
    List<SearchPoint> points = separateBins(20, count);
    double local = poissonTail(100, count);
    assertNear(-Math.expm1(20 * Math.log1p(-local)), global(points, Method.AUTO, 0, 1));
  }

  @Test
  void identicalPointsAreOneTrial() {
    List<SearchPoint> points = Collections.nCopies(7, separateBins(2, 143).get(0));
    assertNear(poissonTail(100, 143), global(points, Method.AUTO, 10_000, 1));
    double local = Normal.tail(Math.sqrt(points.get(0).q0()));
    assertEquals(1, global(points, Method.ASYMPTOTIC, 0, 1).value().p() / local, 1e-3);
  }

  /** The mirrored signals tie, and the last point has a bin without background. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void fewCountsAgreeWithAPlainSum(int count) {
    double[] background = {0.3, 0.3, 1.5, 0};
    double[][] signals = {{2, 1, 0, 0}, {1, 2, 0, 0}, {0, 1, 3, 0}, {1, 0, 1, 1}};
    double[] data = {count, 1, 0, 0};
    double observed = largestQ0(signals, background, data);
    double expected = 0;
    for (int outcome = 0; outcome < 16 * 16 * 16; outcome++) {
      double[] counts = {outcome & 15, (outcome >> 4) & 15, outcome >> 8, 0};
      if (largestQ0(signals, background, counts) >= observed - 1e-7) {
        double chance = 1;
        for (int bin = 0; bin < 3; bin++) {
          chance *= poisson(background[bin]).probability((int) counts[bin]);
        }
        expected += chance;
      }
    }
    List<SearchPoint> points =
        Arrays.stream(signals).map(s -> point(Examples.counting(s, background), data)).toList();
    assertNear(expected, global(points, Method.AUTO, 10_000, 1));
  }

  /**
   * The bins are independent and nearly Gaussian, and the last two points are the first two with
   * their rows in another order and uncertainties of the signal's own. Were the auxiliary data
   * matched by position or drawn apart, there would be more than two trials.
   */
  @Slow
  @ParameterizedTest
  @EnumSource(NuisanceMode.class)
  void auxiliaryDataAreMatchedByName(NuisanceMode mode) {
    List<SearchPoint> points =
        List.of(
            card(10300, 100, 0, NORM_A + NORM_B, mode),
            card(10300, 0, 100, NORM_A + NORM_B, mode),
            card(10300, 100, 0, "own lnN 1.01 - 1.01 -\n" + NORM_B + NORM_A, mode),
            card(10300, 0, 100, NORM_B + "other lnN 1.01 - 1.01 -\n" + NORM_A, mode));
    double local = Normal.tail(Math.sqrt(points.get(0).q0()));
    double expected = 1 - (1 - local) * (1 - local);
    assertNear(expected, global(points, Method.AUTO, 0, 1));
    assertEquals(1, global(points, Method.ASYMPTOTIC, 0, 1).value().p() / expected, 0.005);
  }

  /** A free background in common makes the two bins' signals each other's opposite. */
  @Test
  void aFittedBackgroundCorrelatesThePoints() {
    String free = "k rateParam * c 1 [0,5]\n";
    List<SearchPoint> points =
        List.of(
            card(10050, 100, 0, free, NuisanceMode.PROFILED),
            card(10050, 0, 100, free, NuisanceMode.PROFILED));
    double twoSided = 2 * Normal.tail(Math.sqrt(points.get(0).q0()));
    assertEquals(twoSided, global(points, Method.ASYMPTOTIC, 0, 1).value().p(), 1e-3);
    assertNear(twoSided, global(points, Method.AUTO, 4000, 1));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "ASYMPTOTIC"})
  void aRangeOnBothSidesOfZeroCountsDeficits(Method method) {
    Model model = Examples.poisson(1e4, 1e8);
    SearchPoint point =
        new SearchPoint("a", Examples.statistics(model, -10, 10, 0), new double[] {1e8 - 4e4});
    PValue found = global(List.of(point), method, 10_000, 1).value();
    double twoSided = 2 * Normal.tail(Math.sqrt(point.q0()));
    assertEquals(1, found.p() / twoSided, 4 * found.relativeError() + 1e-9);
  }

  /** With every correlation ½, each variable is (u + its own)/√2, so the tail is one integral. */
  @Test
  void theGaussianLimitFollowsTheCorrelations() {
    double[][] correlations = new double[10][10];
    for (int j = 0; j < 10; j++) {
      Arrays.fill(correlations[j], 0.5);
      correlations[j][j] = 1;
    }
    double expected = 0;
    for (int step = -1000; step < 1000; step++) {
      double each = Normal.tail(3 * Math.sqrt(2) - 0.01 * step);
      expected -= 0.01 * Normal.density(0.01 * step) * Math.expm1(10 * Math.log1p(-each));
    }
    PValue found = GaussianMaximum.tail(correlations, 3, 1);
    assertEquals(expected, found.p(), 4 * found.error());
  }

  @Test
  void noExcessIsCertainAndAnEventWithoutBackgroundImpossible() {
    assertEquals(1, global(separateBins(3, 90), Method.AUTO, 0, 1).value().p());
    SearchPoint impossible = point(Examples.poisson(1, 0), new double[] {1});
    assertEquals(0, global(List.of(impossible), Method.AUTO, 0, 1).value().p());
  }

  @Test
  void theDigitsDoNotDependOnHowToysAreSharedOut() {
    List<SearchPoint> points =
        List.of(
            card(10300, 100, 50, NORM_A + "own lnN 1.3 - 1.3 -\n", NuisanceMode.PROFILED),
            card(10300, 50, 100, NORM_A + "other lnN 1.3 - 0.8 -\n", NuisanceMode.PROFILED));
    CalibrationPlan plan = Examples.plan(Method.AUTO, 503);
    SharedLayout layout = SharedLayout.of(points);
    assertEquals(
        GlobalSignificance.of(points, layout, plan, Runner.SERIAL),
        GlobalSignificance.of(points, layout, plan, Examples.THREADS));
  }

  @Test
  void pointsThatDifferInMoreThanTheirSignalAreRefused() {
    SearchPoint one = point(Examples.poisson(1, 3), new double[] {5});
    assertRefused("different bins: they have 1 and 2", one, separateBins(2, 100).get(0));
    assertRefused(
        "backgrounds: bin 1 has 3 and 3.1", one, point(Examples.poisson(1, 3.1), one.data()));
    assertRefused("data: bin 1 has 5 and 6", one, point(Examples.poisson(2, 3), new double[] {6}));
    assertRefused("has no bins", one, point(new GaussianModel(1), one.data()));
    assertRefused("normB moves only that of", card(NORM_A), card(NORM_A + NORM_B));
    assertRefused("normB moves only that of", card(NORM_A + NORM_B), card(NORM_A));
    assertRefused("normA moves them by different", card(NORM_A), card(NORM_A.replace("01", "02")));
    String factor = "k rateParam a c 1\nk param 1 ";
    assertRefused("k differs in its constraint", card(factor + "0.1\n"), card(factor + "0.2\n"));
  }

  /** The sum of 100 squared pulls leaves 50 to 170 once in 40,000 tries. */
  @Slow
  @Test
  void theStatedErrorsAreHonest() {
    List<SearchPoint> points = new ArrayList<>(separateBins(5, 147));
    points.addAll(Collections.nCopies(5, points.get(0)));
    double expected = -Math.expm1(5 * Math.log1p(-poissonTail(100, 147)));
    double squares = 0;
    for (int seed = 1; seed <= 100; seed++) {
      PValue found = global(points, Method.AUTO, 4000, seed).value();
      squares += Math.pow((found.p() - expected) / found.error(), 2);
    }
    assertEquals(110, squares, 60);
  }

  private static GlobalSignificance global(
      List<SearchPoint> points, Method method, long toys, long seed) {
    CalibrationPlan plan = Examples.plan(method, toys).withPrecision(0.05).withSeed(seed);
    return GlobalSignificance.of(points, SharedLayout.of(points), plan, Examples.THREADS);
  }

  private static void assertNear(double expected, GlobalSignificance found) {
    assertTrue(found.value().relativeError() < 0.08, found.toString());
    assertEquals(List.of(), found.warnings());
    assertEquals(expected, found.value().p(), 4 * found.value().error());
  }

  private static void assertRefused(String cause, SearchPoint... points) {
    String message =
        assertThrows(InputException.class, () -> SharedLayout.of(List.of(points))).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static SearchPoint point(Model model, double[] data) {
    return new SearchPoint("a point", Examples.statistics(model, 0, 1000, 0), data);
  }

  private static SearchPoint card(String rows) {
    return card(10000, 100, 100, rows, NuisanceMode.NOMINAL);
  }

  private static SearchPoint card(int count, int a, int b, String rows, NuisanceMode mode) {
    Model model = Datacards.read(Document.of("card", CARD.formatted(count, a, b) + rows)).model();
    double[] data = model.data(new double[] {count, 10000}, "card");
    return new SearchPoint(
        "a card", Examples.statistics(model.drawing(mode, data), 0, 20, 0), data);
  }

  private static List<SearchPoint> bumps() {
    List<SearchPoint> points = new ArrayList<>();
    for (int mass = 110; mass <= 150; mass += 4) {
      Templates read = Templates.read(Document.read(Location.of("conf/bumps/m" + mass + ".csv")));
      points.add(
          point(
              Examples.counting(read.signals().get(0).yields(), read.background()),
              read.observed()));
    }
    return points;
  }

  /** A point for each bin. All expect 100 events and have them, but the first. */
  private static List<SearchPoint> separateBins(int bins, int firstCount) {
    double[] background = new double[bins];
    Arrays.fill(background, 100);
    double[] data = background.clone();
    data[0] = firstCount;
    return IntStream.range(0, bins)
        .mapToObj(j -> IntStream.range(0, bins).mapToDouble(bin -> bin == j ? 1 + j : 0).toArray())
        .map(signal -> point(Examples.counting(signal, background), data))
        .toList();
  }

  private static PoissonDistribution poisson(double mean) {
    return new PoissonDistribution(null, mean, 1e-12, 1000);
  }

  private static double poissonTail(double mean, int count) {
    return IntStream.range(count, count + 300).mapToDouble(poisson(mean)::probability).sum();
  }

  /** By bisection on the score, which falls with μ. */
  private static double largestQ0(double[][] signals, double[] background, double[] counts) {
    double largest = 0;
    for (double[] signal : signals) {
      double mu = 0;
      for (double step = 32; step > 1e-6; step /= 2) {
        double score = 0;
        for (int bin = 0; bin < counts.length; bin++) {
          double rate = (mu + step) * signal[bin] + background[bin];
          score += signal[bin] == 0 ? 0 : signal[bin] * (counts[bin] / rate - 1);
        }
        mu += score > 0 ? step : 0;
      }
      double q0 = 0;
      for (int bin = 0; bin < counts.length; bin++) {
        double added = mu * signal[bin];
        q0 +=
            2 * ((counts[bin] > 0 ? counts[bin] * Math.log1p(added / background[bin]) : 0) - added);
      }
      largest = Math.max(largest, q0);
    }
    return largest;
  }
}
