package io.loupe.model.nuisance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import io.loupe.model.nuisance.Generated;
import io.loupe.model.nuisance.GeneratedShapes;
import io.loupe.model.nuisance.NuisanceModel;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Morphing;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import io.loupe.numeric.RandomStreams;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits whose minimum may lie on one of Combine's floors, against a scan of the formula. */
class KinksTest {
  private static final Box RANGE = Box.of(0, 10);
  private final ModelBuilder builder = new ModelBuilder("kinks");
  private final int r = builder.addVariable(new Variable("r", 1, 0, 10, Constraint.NONE));
  private final int t = builder.addVariable(new Variable("t", 0, -7, 7, Constraint.normal(0, 1)));
  private final int bin = builder.addBin("bin");

  private static double poisson(double count, double rate) {
    return rate - count + (count > 0 ? count * Math.log(count / rate) : 0);
  }

  /** The step of 1e-4 leaves an error below 1e-4 at a kink. */
  private static double scan(DoubleUnaryOperator cost) {
    return IntStream.rangeClosed(-70_000, 70_000)
        .mapToDouble(i -> cost.applyAsDouble(i * 1e-4))
        .min()
        .orElseThrow();
  }

  private double fitted(double strength, double count, double auxiliary) {
    return -new ObservedLikelihood(builder.tables(r), new double[] {count, auxiliary}, RANGE)
        .logAt(strength);
  }

  @ParameterizedTest
  @CsvSource({"5, 0, 1", "0, 0, 1", "0, -2, 0", "0, 3, 0.5", "1, -3, 0", "300, 0, 2", "0.25, 1, 4"})
  void theErrorOfABinIsProfiled(double count, double auxiliary, double strength) {
    builder.addSample(bin, 1).morphed(Morphing.LINEAR).withErrors(new double[] {0.5}).times(r);
    builder.addSample(bin, 2).morphed(Morphing.LINEAR).withErrors(new double[] {1.8});
    builder.addBinError(t, bin);
    double error = Math.hypot(0.5 * strength, 1.8);
    assertEquals(
        scan(
            v ->
                poisson(count, Math.max(1e-9, strength + 2 + v * error))
                    + 0.5 * Math.pow(v - auxiliary, 2)),
        fitted(strength, count, auxiliary),
        1e-4);
  }

  /**
   * With few events the minimum is on the kink; with many and t far below, one lies either side.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "2, -0.2", "3, 0", "9, -1", "9, -2", "9, -4"})
  void aSampleStopsAtItsFloor(double count, double auxiliary) {
    builder.addSample(bin, 3).times(r);
    builder
        .addSample(bin, 0.5)
        .morphed(Morphing.LINEAR)
        .morph(t, 1, new double[] {-1.5}, new double[] {2.5});
    assertEquals(
        scan(
            x ->
                poisson(count, 3 + Math.max(1e-9, 0.5 + 2 * x)) + 0.5 * Math.pow(x - auxiliary, 2)),
        fitted(1, count, auxiliary),
        1e-4);
  }

  @Property(tries = 150, seed = "1")
  void noSmallMoveImprovesAFit(@ForAll int seed) {
    NuisanceModel model = GeneratedShapes.kinked(seed);
    LikelihoodTables tables = Generated.tables(model);
    double[] toy = model.at(new double[] {1}).draw(RandomStreams.of(seed, "kinks", 0));
    Fit fit = new ObservedLikelihood(tables, toy, RANGE).fitIn(RANGE);
    Objective objective = new Objective(tables);
    objective.setData(toy);
    assertEquals(objective.begin(fit.values, false), fit.cost, 1e-6);
    Random random = new Random(seed);
    for (int tried = 0; tried < 100; tried++) {
      double[] x = fit.values.clone();
      Arrays.setAll(
          x,
          i ->
              random.nextInt(4) > 0
                  ? x[i]
                  : tables.variables[i].clamp(x[i] + 0.01 * random.nextGaussian()));
      assertTrue(objective.value(x) > fit.cost - 1e-4);
    }
  }

  /** A failure throws. At a rate of 1 in 1,000, these 6,000 toys would pass 0.25% of the time. */
  @Test
  void noToyFails() {
    for (int seed = 0; seed < 150; seed++) {
      double strength = seed % 3;
      Hypothesis hypothesis = GeneratedShapes.kinked(seed).at(new double[] {strength});
      for (int toy = 0; toy < 40; toy++) {
        Likelihood likelihood =
            hypothesis.likelihood(hypothesis.draw(RandomStreams.of(seed, "toys", toy)));
        assertTrue(likelihood.maximum(RANGE).logLikelihood() >= likelihood.logAt(strength));
      }
    }
  }
}
