package io.loupe.model.nuisance.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.model.nuisance.Generated;
import io.loupe.model.nuisance.GeneratedShapes;
import io.loupe.model.nuisance.NuisanceModel;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.Box;
import io.loupe.numeric.RandomStreams;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DerivativesTest {
  private static final double STEP = 1e-6;

  @Property(tries = 150, seed = "1")
  void gradientMatchesFiniteDifferences(@ForAll int seed) {
    NuisanceModel model = model(seed);
    Objective objective = objective(model, seed);
    double[] x = Generated.somewhere(Generated.tables(model), seed);
    double[] gradient = objective.gradient(x);
    for (int i = 0; i < x.length; i++) {
      double[] axis = new double[x.length];
      axis[i] = 1;
      double rise = objective.value(along(x, axis, STEP)) - objective.value(along(x, axis, -STEP));
      assertEquals(rise / (2 * STEP), gradient[i], 1e-5 * (1 + Math.abs(gradient[i])));
    }
  }

  @Property(tries = 150, seed = "2")
  void modelAndRemainderMakeTheHessian(@ForAll int seed) {
    NuisanceModel model = model(seed);
    LikelihoodTables tables = Generated.tables(model);
    Objective objective = objective(model, seed);
    double[] x =
        new ObservedLikelihood(tables, toy(model, seed), Box.of(0, 10))
            .fitAt(new double[] {1.2})
            .values;
    double[] direction = new Random(seed).doubles(x.length, -1, 1).toArray();
    Arrays.setAll(direction, i -> x[i] == tables.variables[i].low() ? 0 : direction[i]);
    double[] above = objective.gradient(along(x, direction, STEP));
    double[] below = objective.gradient(along(x, direction, -STEP));

    objective.value(x);
    objective.expectMinimum(x);
    objective.linearise(x);
    double[] product = new double[x.length];
    objective.multiplyRemainder(direction, product);
    addModelProduct(objective, direction, product);
    double scale = Arrays.stream(product).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < x.length; i++) {
      // A bin without events has no curvature, and the model lends it 1e-4 of Fisher's.
      assertEquals((above[i] - below[i]) / (2 * STEP), product[i], 2e-4 * scale);
    }
  }

  @Property(tries = 150, seed = "3")
  void structuredSolutionMeetsTheNormalEquations(@ForAll int seed) {
    NuisanceModel model = model(seed);
    Objective objective = objective(model, seed);
    double[] x = Generated.somewhere(Generated.tables(model), seed);
    objective.value(x);
    objective.expectNothing();
    objective.linearise(x);
    NewtonSystem system = new NewtonSystem(Generated.tables(model), objective);
    Random random = new Random(seed);
    for (int i = 0; i < x.length; i++) {
      system.held[i] = random.nextInt(4) == 0;
      system.step[i] = random.nextDouble();
    }
    system.factorise();
    system.solve(objective.binSlope, objective.ownSlope);
    double[] slope = objective.ownSlope.clone();
    objective.rates.addTransposed(objective.binSlope, slope);
    addModelProduct(objective, system.step, slope);
    for (int i = 0; i < x.length; i++) {
      assertEquals(system.held[i] ? system.force[i] : 0, slope[i], 1e-5);
    }
  }

  @Property(tries = 60, seed = "4")
  void noSmallMoveImprovesAFit(@ForAll int seed) {
    NuisanceModel model = model(seed);
    LikelihoodTables tables = Generated.tables(model);
    Objective objective = objective(model, seed);
    Fit fit = new ObservedLikelihood(tables, toy(model, seed), Box.of(0, 10)).fitIn(Box.of(0, 10));
    assertEquals(objective.value(fit.values), fit.cost, 1e-8);
    for (int i = 0; i < fit.values.length; i++) {
      for (double move : new double[] {-1e-4, 1e-4}) {
        double[] x = fit.values.clone();
        x[i] = tables.variables[i].clamp(x[i] + move);
        assertTrue(objective.value(x) > fit.cost - 1e-8, tables.variables[i].name());
      }
    }
  }

  private static NuisanceModel model(int seed) {
    return Math.floorMod(seed, 3) == 0 ? GeneratedShapes.smooth(seed) : Generated.model(seed, true);
  }

  private static void addModelProduct(Objective objective, double[] vector, double[] sums) {
    double[] change = new double[objective.binWeight.length];
    objective.rates.multiply(vector, change);
    Arrays.setAll(change, bin -> change[bin] * objective.binWeight[bin]);
    objective.rates.addTransposed(change, sums);
    Arrays.setAll(sums, i -> sums[i] + objective.ownWeight[i] * vector[i]);
  }

  private static double[] toy(NuisanceModel model, int seed) {
    return model.at(new double[] {1}).draw(RandomStreams.of(seed, "derivatives", 0));
  }

  private static Objective objective(NuisanceModel model, int seed) {
    Objective objective = new Objective(Generated.tables(model));
    objective.setData(toy(model, seed));
    objective.begin(Generated.tables(model).nominal(), false);
    return objective;
  }

  private static double[] along(double[] x, double[] direction, double distance) {
    double[] moved = x.clone();
    Arrays.setAll(moved, i -> x[i] + distance * direction[i]);
    return moved;
  }
}
