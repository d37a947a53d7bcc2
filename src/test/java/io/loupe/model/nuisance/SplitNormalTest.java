package io.loupe.model.nuisance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.model.Hypothesis;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.RandomStreams;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** A factor measured as 1 with the widths 0.1 below and 0.3 above. */
class SplitNormalTest {
  private static final int TOYS = 20_000;

  private static NuisanceModel model() {
    ModelBuilder builder = new ModelBuilder("split");
    int r = builder.addVariable(new Variable("r", 1, 0, 10, Constraint.NONE));
    int k = builder.addVariable(new Variable("k", 1, 0, 5, Constraint.splitNormal(1, 0.1, 0.3)));
    int bin = builder.addBin("bin");
    builder.addSample(bin, 1).times(r);
    builder.addSample(bin, 10).times(k);
    return ModelAssembly.withNuisances(builder, r);
  }

  /**
   * The truth lies above the measurement 3 times in 4. Five errors: one false alarm in a million.
   */
  @Test
  void theMeasurementIsDrawnAsTheLikelihoodHasIt() {
    Hypothesis hypothesis = model().at(new double[] {1});
    UniformRandomProvider random = RandomStreams.of(1, "split", 0);
    long below = IntStream.range(0, TOYS).filter(i -> hypothesis.draw(random)[1] < 1).count();
    assertEquals(0.75, (double) below / TOYS, 5 * Math.sqrt(0.75 * 0.25 / TOYS));
  }

  @Test
  void densitiesDifferByTheWidthOfEachSide() {
    double[] toy = {0, 1.1};
    double atOne = model().at(new double[] {0}).logDensity(toy);
    double higher = model().withValues(Map.of("k", 1.7)).at(new double[] {0}).logDensity(toy);
    assertEquals((-17 - 0.5 * 2 * 2) - (-10 - 0.5), higher - atOne, 1e-12);
  }
}
