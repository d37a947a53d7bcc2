package io.loupe.numeric.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;

class LanesTest {
  private static final int WIDTH = 4 * Lanes.STEP;
  private final Lanes vector = Lanes.best();
  private final Lanes scalar = Lanes.scalar();
  private final Random random = new Random(1);

  @Test
  void theVectorKernelIsUnderTest() {
    assertTrue(vector.name().startsWith("vector-"), vector.name());
  }

  @Test
  void eachLaneIsTheLibrarysXoshiro() {
    long[] state = random.longs(4 * Lanes.STEP).toArray();
    for (Lanes lanes : new Lanes[] {vector, scalar}) {
      long[] words = new long[WIDTH];
      lanes.random(state.clone(), words, WIDTH);
      for (int lane = 0; lane < Lanes.STEP; lane++) {
        XoShiRo256PlusPlus expected =
            new XoShiRo256PlusPlus(
                state[lane],
                state[Lanes.STEP + lane],
                state[2 * Lanes.STEP + lane],
                state[3 * Lanes.STEP + lane]);
        for (int at = lane; at < WIDTH; at += Lanes.STEP) {
          assertEquals(expected.nextLong(), words[at]);
        }
      }
    }
  }

  @Test
  void expIsAccurateAndTheSameInBothKernels() {
    double[] values = random.doubles(WIDTH, -690, 690).toArray();
    double[] byVector = new double[WIDTH];
    double[] byScalar = new double[WIDTH];
    vector.exp(values, 0, new double[WIDTH], WIDTH, byVector);
    scalar.exp(values, 0, new double[WIDTH], WIDTH, byScalar);
    assertArrayEquals(byScalar, byVector);
    for (int i = 0; i < WIDTH; i++) {
      assertEquals(1, byVector[i] / StrictMath.exp(values[i]), 2e-14);
    }
  }

  @Test
  void logKeepsItsDigitsNearOneAndIsTheSameInBothKernels() {
    double[] x = random.doubles(WIDTH, -40, 20).map(Math::exp).toArray();
    Arrays.setAll(x, i -> i % 2 == 0 ? x[i] : -x[i] / (1 + 1.001 * x[i]));
    double[] ones = new double[WIDTH];
    Arrays.fill(ones, 1);
    double[] byVector = new double[WIDTH];
    double[] byScalar = new double[WIDTH];
    vector.logTerms(new double[] {1}, ones, x, WIDTH, byVector);
    scalar.logTerms(new double[] {1}, ones, x, WIDTH, byScalar);
    assertArrayEquals(byScalar, byVector);
    for (int i = 0; i < WIDTH; i++) {
      assertEquals(1, byVector[i] / StrictMath.log1p(x[i]), 1e-14);
    }
  }
}
