package io.loupe.inference.goodness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.Examples;
import io.loupe.Slow;
import io.loupe.calibration.Method;
import io.loupe.inference.PValue;
import io.loupe.io.combine.Datacards;
import io.loupe.io.text.Document;
import io.loupe.model.Deviance;
import io.loupe.model.Diagnostics;
import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.model.SaturatedModel;
import io.loupe.numeric.Box;
import io.loupe.numeric.RandomStreams;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each margin is 4.5 binomial errors, which chance passes once in 150,000 comparisons. */
class GoodnessTest {
  private static final double ERRORS = 4.5;
  private static final Box RANGE = Box.of(0, 20);

  /** With so many toys for each trial, a continuous p is at most k/100 with chance (k + 1)/101. */
  private static final int TOYS_FOR_TRIAL = 100;

  private static final double[] SIGNAL = {0.2, 0.5, 1};
  private static final double[] BACKGROUND = {1.5, 0.7, 0.2};

  /** The signal has a bin to itself, and a free factor scales two others, which expect 1 : 2. */
  private static final String SHARED_FACTOR =
      """
      imax 3
      jmax 1
      kmax 0
      bin a b c
      observation 0 0 0
      bin a b c
      process top top signal
      process 1 1 0
      rate 1 2 1
      norm rateParam * top 1 [0,50]
      """;

  private static final String SYSTEMATICS =
      """
      imax 4
      jmax 2
      kmax 3
      bin a b c d
      observation 0 0 0 0
      bin a a b b b c c c d d
      process top fake signal top fake signal top fake signal top
      process 1 2 0 1 2 0 1 2 0 1
      rate 300 50 5 120 40 15 60 30 25 30
      scale lnN 1.02 - - 1.05 - - 1.1 - - 0.85/1.2
      fakes lnN - 1.3 - - 1.3 - - 1.1 - -
      side gmN 60 - - - - - - - 0.5 - -
      norm rateParam * top 1 [0,5]
      """;

  private static Model card(String text) {
    return Datacards.read(Document.of("card.txt", text)).model();
  }

  private static Goodness test(Model model, double[] data, int toys, long seed) {
    double[] best = model.likelihood(data).maximum(RANGE).point();
    return Goodness.of(
        model.drawing(NuisanceMode.PROFILED, data),
        data,
        best,
        RANGE,
        Examples.plan(Method.MC, toys).withSeed(seed),
        Runner.SERIAL);
  }

  private static void assertFraction(double expected, double found, int trials) {
    assertEquals(expected, found, ERRORS * Math.sqrt(expected * (1 - expected) / trials) + 1e-6);
  }

  private static double term(double count, double mean) {
    return 2 * (mean - count + (count > 0 ? count * Math.log(count / mean) : 0));
  }

  private static double poisson(int count, double mean) {
    return count == 0 ? Math.exp(-mean) : poisson(count - 1, mean) * mean / count;
  }

  /** Sums the chance of every outcome of three counts whose statistic is at least the data's. */
  private static double tail(double[] means, double[] data, ToDoubleFunction<double[]> statistic) {
    double least = statistic.applyAsDouble(data) - 1e-9;
    double sum = 0;
    int most = 18;
    for (int code = 0; code < most * most * most; code++) {
      int[] n = {code % most, code / most % most, code / most / most};
      if (statistic.applyAsDouble(new double[] {n[0], n[1], n[2]}) >= least) {
        sum += poisson(n[0], means[0]) * poisson(n[1], means[1]) * poisson(n[2], means[2]);
      }
    }
    return sum;
  }

  /** Returns the fitted rates of the templates, by bisection of the likelihood's slope. */
  private static double[] fittedRates(double[] counts) {
    double mu = 0;
    for (double step = RANGE.high(0) / 2; step > 1e-9; step /= 2) {
      double slope = 0;
      for (int i = 0; i < 3; i++) {
        slope += SIGNAL[i] * (counts[i] / ((mu + step) * SIGNAL[i] + BACKGROUND[i]) - 1);
      }
      mu += slope > 0 ? step : 0;
    }
    double best = mu;
    return IntStream.range(0, 3).mapToDouble(i -> best * SIGNAL[i] + BACKGROUND[i]).toArray();
  }

  private static double devianceOfTemplates(double[] counts) {
    double[] rates = fittedRates(counts);
    return IntStream.range(0, 3).mapToDouble(i -> term(counts[i], rates[i])).sum();
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 3, 0", "1, 0, 2", "4, 0, 0"})
  void fewCountsMatchAPlainSum(double first, double second, double third) {
    double[] data = {first, second, third};
    int toys = 10_000;
    Goodness found = test(Examples.counting(SIGNAL, BACKGROUND), data, toys, 1);
    assertEquals(devianceOfTemplates(data), found.deviance().value(), 1e-8);
    assertFraction(
        tail(fittedRates(data), data, GoodnessTest::devianceOfTemplates), found.p().p(), toys);
  }

  /** Up to an eighth of the toys repeat the first two counts, so a lost tie would show. */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "0, 2, 0", "2, 0, 2"})
  void sharesOfAFittedFactorMatchAPlainSum(double first, double second, double third) {
    double[] data = {first, second, third};
    double[] means = {(first + second) / 3, 2 * (first + second) / 3, third};
    ToDoubleFunction<double[]> ofFirst = n -> term(n[0], (n[0] + n[1]) / 3);
    ToDoubleFunction<double[]> ofSecond = n -> term(n[1], 2 * (n[0] + n[1]) / 3);
    int toys = 2000;
    Goodness found = test(card(SHARED_FACTOR), data, toys, 1);
    List<PValue> ofShares = Objects.requireNonNull(found.toys()).pOfShares();
    assertEquals(1, found.deviance().degrees());
    assertEquals(ofFirst.applyAsDouble(data), found.shares().get(0).value(), 1e-6);
    assertFraction(
        tail(means, data, n -> ofFirst.applyAsDouble(n) + ofSecond.applyAsDouble(n)),
        found.p().p(),
        toys);
    assertFraction(tail(means, data, ofFirst), ofShares.get(0).p(), toys);
    assertFraction(tail(means, data, ofSecond), ofShares.get(1).p(), toys);
    assertEquals(1, ofShares.get(2).p());
  }

  /** No toy comes near these data, so p is the chance of an empty first bin, which fails here. */
  @Test
  void aFailedToyCountsAsExtreme() {
    Model model = failingIfFirstIsEmpty(Examples.counting(SIGNAL, BACKGROUND));
    int toys = 2000;
    Goodness found = test(model, new double[] {30, 0, 0}, toys, 1);
    assertEquals(Objects.requireNonNull(found.toys()).failed(), Math.round(found.p().p() * toys));
    assertFraction(Math.exp(-fittedRates(new double[] {30, 0, 0})[0]), found.p().p(), toys);
    assertEquals(List.of("toy-fits-failed"), found.warnings().stream().map(Warning::code).toList());
  }

  private static Model failingIfFirstIsEmpty(Model model) {
    SaturatedModel sound = model.diagnostics().saturatedModel().orElseThrow();
    class Failing implements Diagnostics, SaturatedModel {
      @Override
      public int countedBins() {
        return SIGNAL.length;
      }

      @Override
      public Optional<SaturatedModel> saturatedModel() {
        return Optional.of(this);
      }

      @Override
      public Deviance deviance(double[] data, double[] best, Box range) {
        return sound.deviance(data, best, range);
      }

      @Override
      public double[] termsOfToy(Hypothesis source, double[] toy, Box range) {
        if (toy[0] == 0) {
          throw new FitFailure("the first bin is empty");
        }
        return sound.termsOfToy(source, toy, range);
      }
    }
    return (Model)
        Proxy.newProxyInstance(
            Model.class.getClassLoader(),
            new Class<?>[] {Model.class},
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "diagnostics" -> new Failing();
                  case "drawing" -> self;
                  default -> method.invoke(model, arguments);
                });
  }

  /** Returns the p of a model for each of many data sets from some truth. */
  private static double[] pValues(Model model, Hypothesis truth, int trials) {
    UniformRandomProvider random = RandomStreams.of(1, "trials", 0);
    double[] values = new double[trials];
    Arrays.setAll(values, trial -> test(model, truth.draw(random), TOYS_FOR_TRIAL, trial).p().p());
    return values;
  }

  private static double shareUpTo(double[] values, int percent) {
    return (double) Arrays.stream(values).filter(p -> p < percent / 100.0 + 1e-9).count()
        / values.length;
  }

  private static void assertUniform(Model model, double mu, int trials) {
    double[] values = pValues(model, model.at(new double[] {mu}), trials);
    for (int percent : new int[] {5, 20, 50, 80}) {
      assertFraction((percent + 1) / 101.0, shareUpTo(values, percent), trials);
    }
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"0", "3"})
  void pIsUniformForTemplates(double mu) {
    assertUniform(Examples.templates("higgs-mass"), mu, 3000);
  }

  @Slow
  @Test
  void pIsUniformWithNuisanceParameters() {
    assertUniform(card(SYSTEMATICS), 2, 1500);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({"0", "1"})
  void pIsConservativeForFewCounts(double mu) {
    Model model = Examples.counting(SIGNAL, BACKGROUND);
    int trials = 4000;
    double[] values = pValues(model, model.at(new double[] {mu}), trials);
    for (int percent : new int[] {5, 20, 50}) {
      double most = (percent + 1) / 101.0;
      double found = shareUpTo(values, percent);
      assertTrue(found < most + ERRORS * Math.sqrt(most * (1 - most) / trials), "" + found);
    }
  }

  /**
   * Each truth adds over 50 to the deviance. With 2 degrees of freedom, p is then above 0.05 less
   * than once in 100,000 trials.
   */
  @Test
  void pIsSmallForAWrongModel() {
    double[] origin = {0};
    Model templates = Examples.counting(new double[] {0, 10, 20}, new double[] {100, 100, 100});
    Model bump = Examples.counting(new double[] {0, 10, 20}, new double[] {100, 230, 100});
    assertEquals(1, shareUpTo(pValues(templates, bump.at(origin), 20), 5));
    Model moreInB = card(SYSTEMATICS.replace("5 120 40", "5 400 40"));
    assertEquals(1, shareUpTo(pValues(card(SYSTEMATICS), moreInB.at(new double[] {2}), 20), 5));
  }
}
