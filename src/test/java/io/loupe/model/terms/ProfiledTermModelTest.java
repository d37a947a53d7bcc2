package io.loupe.model.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.Examples;
import io.loupe.Slow;
import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Box;
import io.loupe.numeric.Draws;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.RandomStreams;
import io.loupe.numeric.StableLogs;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ProfiledTermModelTest {
  private static final Box SQUARE = new Box(new double[] {-3, -3}, new double[] {3, 3});
  private static final ParameterSplit FIRST = new ParameterSplit(new int[] {0}, SQUARE);

  /** Four bins, each a background plus the square of a random amplitude in a and b. */
  private record Amplitudes(double[][] coefficients, double scale) {
    static Amplitudes of(UniformRandomProvider random, double scale) {
      double[][] coefficients = new double[4][3];
      for (double[] bin : coefficients) {
        Arrays.setAll(bin, unused -> Draws.normal(random));
      }
      return new Amplitudes(coefficients, scale);
    }

    Model model() {
      double[] background = Arrays.stream(column(0, 0)).map(own -> scale + own).toArray();
      List<ProductTerm> terms =
          List.of(
              ProductTerm.of(column(0, 1), 0),
              ProductTerm.of(column(0, 2), 1),
              ProductTerm.of(column(1, 1), 0, 0),
              ProductTerm.of(column(2, 2), 1, 1),
              ProductTerm.of(column(1, 2), 0, 1));
      return new ProfiledTermModel(new TermModel(List.of("a", "b"), terms, background, ""), FIRST);
    }

    private double[] column(int i, int j) {
      return Arrays.stream(coefficients)
          .mapToDouble(c -> (i == j ? 1 : 2) * scale * c[i] * c[j])
          .toArray();
    }

    private double log(double[] counts, double a, double b) {
      double sum = 0;
      for (int bin = 0; bin < counts.length; bin++) {
        double amplitude =
            coefficients[bin][0] + a * coefficients[bin][1] + b * coefficients[bin][2];
        sum += StableLogs.logPoissonRatio(counts[bin], scale * (1 + amplitude * amplitude));
      }
      return sum;
    }

    double profile(double[] counts, double a) {
      return scan(b -> log(counts, a, b), -3, 3, 300, 4);
    }
  }

  /** Returns the top of a grid, each of whose peaks is searched on finer grids. */
  private static double scan(
      DoubleUnaryOperator function, double low, double high, int points, int zooms) {
    double[] at = Numbers.evenly(low, high, points);
    double[] values = Arrays.stream(at).map(function).toArray();
    double top = Arrays.stream(values).max().orElseThrow();
    for (int i = 0; i < points && zooms > 0; i++) {
      int left = Math.max(0, i - 1);
      int right = Math.min(points - 1, i + 1);
      if (values[i] >= values[left] && values[i] >= values[right]) {
        top = Math.max(top, scan(function, at[left], at[right], 21, zooms - 1));
      }
    }
    return top;
  }

  /** Holds T of random models, as data and as a toy, against scans of the likelihood. */
  private static void assertBruteForce(int models, double scale) {
    for (int seed = 0; seed < models; seed++) {
      UniformRandomProvider random = RandomStreams.of(seed, "test", 0);
      Amplitudes amplitudes = Amplitudes.of(random, scale);
      double[] truth = SQUARE.at(new double[] {random.nextDouble(), random.nextDouble()});
      Model model = amplitudes.model().withValues(Map.of("b", truth[1]));
      Hypothesis hypothesis = model.at(new double[] {truth[0]});
      double[] counts = hypothesis.draw(random);
      double[] at = Numbers.evenly(-3, 3, 1201);
      double[] profile = Arrays.stream(at).map(a -> amplitudes.profile(counts, a)).toArray();
      double top = scan(a -> amplitudes.profile(counts, a), -3, 3, 200, 2);
      double integral = 0;
      double norm = 0;
      for (int i = 0; i < at.length; i++) {
        double weight = Math.exp(-0.5 * at[i] * at[i]) * (i % (at.length - 1) == 0 ? 0.5 : 1);
        integral += weight * Math.exp(profile[i] - top);
        norm += weight;
      }
      double own = amplitudes.profile(counts, truth[0]);
      TestStatistics statistics = Examples.statistics(model, -3, 3, 0, new Shape.Gaussian(0, 1));
      for (Likelihood likelihood :
          List.of(model.likelihood(counts), hypothesis.likelihood(counts))) {
        Evaluation found = statistics.evaluate(likelihood);
        double log = likelihood.logAt(truth[0]);
        double lrs = found.fromLog(0, log) - 2 * (top - own);
        double fts = found.fromLog(1, log) - 2 * (top + Math.log(integral / norm) - own);
        double[] along = new double[at.length];
        likelihood.logAlong(at, new double[at.length], at.length, along);
        double worst = 0;
        for (int i = 0; i < at.length; i++) {
          worst = Math.max(worst, profile[i] > top - 10 ? Math.abs(along[i] - profile[i]) : 0);
        }
        assertEquals(0, lrs, 0.005, "lrs, seed " + seed);
        assertEquals(0, fts, 0.005, "fts, seed " + seed);
        assertEquals(0, worst, 0.005, "the profile, seed " + seed);
      }
    }
  }

  @Test
  @Slow
  void statisticsAreThoseOfABruteForceProfile() {
    assertBruteForce(8, 2);
    assertBruteForce(8, 100);
  }

  @Test
  void profiledToysTakeTheHigherOfTwoMaxima() {
    // Rates 10 + a + b² and 10 + b: at a = 0 the counts 14 and 8 are met by b = −2 alone.
    TermModel joint =
        new TermModel(
            List.of("a", "b"),
            List.of(
                ProductTerm.of(new double[] {1, 0}, 0),
                ProductTerm.of(new double[] {1, 0}, 1, 1),
                ProductTerm.of(new double[] {0, 1}, 1)),
            new double[] {10, 10},
            "");
    Model model = new ProfiledTermModel(joint, FIRST).withValues(Map.of("b", 2.0));
    double[] data = {14, 8};
    assertEquals(
        8, model.drawing(NuisanceMode.PROFILED, data).at(new double[1]).expected()[1], 1e-3);
    assertEquals(12, model.drawing(NuisanceMode.NOMINAL, data).at(new double[1]).expected()[1]);
    assertEquals(0, model.at(new double[1]).likelihood(data).logAt(0), 1e-8);
  }

  @Test
  void aToyThatRepeatsTheDataTiesWithThem() {
    for (int seed = 0; seed < 20; seed++) {
      UniformRandomProvider random = RandomStreams.of(seed, "test", 0);
      Model model = Amplitudes.of(random, 0.5).model();
      TestStatistics statistics = Examples.statistics(model, -3, 3, 0, new Shape.Gaussian(0, 1));
      Hypothesis hypothesis = model.at(new double[] {0.5});
      double[] counts = hypothesis.draw(random);
      Evaluation data = statistics.evaluate(counts);
      Evaluation toy = statistics.evaluate(hypothesis.likelihood(counts));
      for (int k = 0; k < statistics.count(); k++) {
        double observed = data.fromLog(k, data.likelihood().logAt(0.5));
        assertTrue(
            TestStatistics.accepts(toy.fromLog(k, toy.likelihood().logAt(0.5)), observed),
            "seed " + seed);
      }
    }
  }
}
