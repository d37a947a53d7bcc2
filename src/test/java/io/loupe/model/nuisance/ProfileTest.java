package io.loupe.model.nuisance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.io.combine.Datacards;
import io.loupe.io.text.Document;
import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.NuisanceMode;
import io.loupe.model.best.FitSummary;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import io.loupe.numeric.StableLogs;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  @ParameterizedTest
  @CsvSource({
    "2, 3, 4, 6, 4",
    "2, 3, 4, 0, 4",
    "2, 3, 4, 6, 0",
    "2, 3, 4, 0, 0",
    "2, 3, 0.06, 6, 0.06",
    "2, 3, 2e11, 6, 2e11",
    "1e-6, 3, 4, 6, 4",
    "1e6, 3, 4, 6, 4",
    "1e6, 1e12, 1e12, 1.000003e12, 1e12",
    "1e3, 1e12, 100, 1e12, 100"
  })
  void matchesTheClosedFormHoweverFarOut(double s, double b, double tau, double n, double m) {
    OnOff onOff = new OnOff(s, b, tau);
    Likelihood likelihood = onOff.model().likelihood(new double[] {n, m});
    for (double events : new double[] {0, 1e-3, 1, 10, 1e3, 1e7}) {
      double mu = events * Math.sqrt(b) / s;
      double expected = onOff.logProfile(n, m, mu);
      assertEquals(expected, likelihood.logAt(mu), 1e-7 * (1 + Math.abs(expected)), "at " + mu);
    }
    double best = Math.max(0, (n - m * b / tau) / s);
    Maximum found = likelihood.maximum(Box.of(0, 100 * Math.sqrt(b) / s));
    assertEquals(onOff.logProfile(n, m, best), found.logLikelihood(), 1e-7);
    assertEquals(found.logLikelihood(), likelihood.logAt(found.point()), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2})
  void paddingReachesADeficitAndStopsAtZeroRate(double n) {
    NuisanceModel model = new OnOff(2, 3, 4).model();
    double[] data = {n, 4};
    Box padded = Box.of(-1.9, 10);
    for (Likelihood likelihood :
        new Likelihood[] {model.likelihood(data), model.at(new double[] {0}).likelihood(data)}) {
      Maximum best = likelihood.maximum(padded);
      assertEquals((n - 3) / 2, best.point()[0], 0.01);
      assertEquals(0, best.logLikelihood(), 1e-4);
    }
  }

  @Test
  void aRateThatCannotBePositiveCountsByItsSize() {
    ModelBuilder builder = new ModelBuilder("test");
    int mu = builder.addVariable(new Variable("mu", 1, 0, 10, Constraint.NONE));
    int flat = builder.addVariable(new Variable("flat", 0, -1, 1, Constraint.FLAT));
    int bin = builder.addBin("only");
    builder.addSample(bin, 10).times(mu);
    builder.addSample(bin, 2).logNormal(flat, 0.5, 2);
    NuisanceModel model = ModelAssembly.withNuisances(builder, mu);
    // The rate at −1 is from −9 to −6, and −6 is nearest in size to the count.
    assertEquals(
        StableLogs.logPoissonRatio(3, 6), model.likelihood(new double[] {3}).logAt(-1), 1e-9);
    assertTrue(model.warnings(Box.of(-1, 10)).get(0).text().contains("only"));
    assertEquals(0, model.warnings(Box.of(0, 10)).size());
  }

  @Test
  void eventsWithoutBackgroundExcludeZeroAndNothingElse() {
    ModelBuilder builder = new ModelBuilder("test");
    int mu = builder.addVariable(new Variable("mu", 1, 0, 10, Constraint.NONE));
    int pull = builder.addVariable(new Variable("pull", 0, -7, 7, Constraint.normal(0, 1)));
    builder.addSample(builder.addBin("only"), 2).times(mu).logNormal(pull, 1 / 1.2, 1.2);
    NuisanceModel model = ModelAssembly.withNuisances(builder, mu);
    double[] data = {3, 0};
    NuisanceModel profiled = model.drawing(NuisanceMode.PROFILED, data);
    assertEquals(0, profiled.at(new double[] {0}).expected()[0]);
    for (Likelihood likelihood :
        new Likelihood[] {model.likelihood(data), profiled.at(new double[] {0}).likelihood(data)}) {
      assertEquals(Double.NEGATIVE_INFINITY, likelihood.logAt(0));
      assertEquals(1.5, likelihood.maximum(Box.of(0, 10)).point()[0], 0.01);
      double[] values = new double[3];
      likelihood.logAlong(new double[] {0, 0.7, 1.5}, new double[3], 3, values);
      assertArrayEquals(
          new double[] {Double.NEGATIVE_INFINITY, model.likelihood(data).logAt(0.7), 0},
          values,
          0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.2, 0, 0.2})
  void findsTheLowerOfTwoValleys(double auxiliary) {
    ModelBuilder builder = new ModelBuilder("test");
    int mu = builder.addVariable(new Variable("mu", 1, 0, 10, Constraint.NONE));
    int pull = builder.addVariable(new Variable("pull", 0, -5, 5, Constraint.normal(0, 1)));
    int bin = builder.addBin("only");
    builder.addSample(bin, 5).times(mu);
    builder.addSample(bin, 50).histoSys(pull, new double[] {62}, new double[] {58});
    NuisanceModel model = ModelAssembly.withNuisances(builder, mu);
    double best = Double.NEGATIVE_INFINITY;
    for (double x = 1; x < 5; x += 1e-4) {
      best =
          Math.max(
              best, StableLogs.logPoissonRatio(80, 50 + 8 * x) - 0.5 * Math.pow(x - auxiliary, 2));
      best =
          Math.max(
              best, StableLogs.logPoissonRatio(80, 50 + 12 * x) - 0.5 * Math.pow(x + auxiliary, 2));
    }
    double[] data = {80, auxiliary};
    assertEquals(best, model.likelihood(data).logAt(0), 1e-7);
    NuisanceModel onTheWrongSide = model.withValues(Map.of("pull", 1.5));
    assertEquals(best, onTheWrongSide.at(new double[] {0}).likelihood(data).logAt(0), 1e-3);
  }

  /** With no events in B and C, only the product BC/D gives their fit any curvature. */
  @Test
  void fitsAProductOfFactorsWhoseOwnBinsAreEmpty() {
    String card =
        """
        observation 0 0 1 5
        bin B C D A A
        process b b b b s
        process 1 1 1 1 0
        rate 1 1 1 1 3
        a rateParam A b @0*@1/@2 x,y,z
        x rateParam B b 1 [0,100]
        y rateParam C b 1 [0,100]
        z rateParam D b 1 [0,100]
        """;
    // At r = 0 the rates are those of independence in a 2 × 2 table: row sum × column sum / total.
    double expected = Math.log(1 / 6.0) + 5 * Math.log(5 / 6.0);
    assertEquals(
        expected, Readings.likelihood(Datacards.read(Document.of("abcd", card))).logAt(0), 1e-8);
  }

  @Test
  void severalParametersOfInterestAreFittedTogether() {
    OnOff[] halves = {new OnOff(2, 3, 4), new OnOff(5, 20, 30)};
    ModelBuilder builder = new ModelBuilder("test");
    int[] interest = new int[2];
    for (int k = 0; k < 2; k++) {
      double tau = halves[k].tau();
      int gamma =
          builder.addVariable(new Variable("gamma" + k, 1, 0, 10, Constraint.poisson(tau, tau)));
      interest[1 - k] = builder.addVariable(new Variable("mu" + k, 1, 0, 10, Constraint.NONE));
      int bin = builder.addBin("bin" + k);
      builder.addSample(bin, halves[k].signal()).times(interest[1 - k]);
      builder.addSample(bin, halves[k].background()).times(gamma);
    }
    NuisanceModel model = ModelAssembly.withNuisances(builder, interest);
    assertEquals("mu1", model.parameters().get(0).name());
    double[] data = {8, 15, 4, 30};
    for (Likelihood likelihood :
        new Likelihood[] {model.likelihood(data), model.at(new double[] {1, 1}).likelihood(data)}) {
      Maximum best = likelihood.maximum(new Box(new double[] {0, 0}, new double[] {10, 10}));
      assertArrayEquals(new double[] {0, 2.5}, best.point(), 0.01);
      for (int i = 0; i < 400; i++) {
        double[] point = {0.1 * Math.floorDiv(i, 20), 0.3 * (i % 20)};
        double expected =
            halves[1].logProfile(15, 30, point[0]) + halves[0].logProfile(8, 4, point[1]);
        assertEquals(expected, likelihood.logAt(point), 1e-3);
      }
    }
  }

  @Test
  void summaryHasTheErrorsOfTheClosedForm() {
    FitSummary summary =
        new OnOff(2, 3, 4).model().bestFit(new double[] {12, 6}, Box.of(0, 10)).summary();
    // μ = (n − 3m/4)/2 and γ = m/4, with variances n and m.
    assertEquals(3.75, summary.interest().get(0).value(), 1e-6);
    assertEquals(Math.sqrt(12 + 6 * 9 / 16.0) / 2, summary.interest().get(0).error(), 1e-6);
    FitSummary.Estimate gamma = summary.nuisances().get(0);
    assertEquals(Math.sqrt(6) / 4, gamma.error(), 1e-6);
    assertEquals(0, gamma.pull(), 1e-6);
    assertEquals(12, summary.bins().get(0).total(), 1e-6);
    assertEquals(4.5, summary.bins().get(0).background(), 1e-6);
    FitSummary pressed =
        new OnOff(2, 3, 4).model().bestFit(new double[] {0, 9}, Box.of(0, 10)).summary();
    assertEquals((9 / 7.0 - 9 / 4.0) / (3 / 4.0), pressed.nuisances().get(0).pull(), 1e-6);
  }

  /** Every bin is the same on-off problem, so the profile is a multiple of one. */
  @Test
  void fitsAHundredThousandBinsWithAParameterEach() {
    int bins = 100_000;
    ModelBuilder builder = new ModelBuilder("test");
    int mu = builder.addVariable(new Variable("mu", 1, 0, 10, Constraint.NONE));
    double[] data = new double[2 * bins];
    Arrays.setAll(data, i -> i < bins ? 6 : 4);
    for (int bin = 0; bin < bins; bin++) {
      builder.addSample(builder.addBin("b" + bin), 2).times(mu);
      builder
          .addSample(bin, 3)
          .times(builder.addVariable(new Variable("g" + bin, 1, 0, 10, Constraint.poisson(4, 4))));
    }
    NuisanceModel model = ModelAssembly.withNuisances(builder, mu);
    assertEquals(
        bins * new OnOff(2, 3, 4).logProfile(6, 4, 1), model.likelihood(data).logAt(1), 1e-5);
    FitSummary summary = model.bestFit(data, Box.of(0, 10)).summary();
    assertEquals(Math.sqrt((6 + 4 * 9 / 16.0) / bins) / 2, summary.interest().get(0).error(), 1e-8);
    // With μ as good as known, γ has the information τ + b²/n.
    assertEquals(1 / Math.sqrt(4 + 9 / 6.0), summary.nuisances().get(7).error(), 1e-5);
  }
}
