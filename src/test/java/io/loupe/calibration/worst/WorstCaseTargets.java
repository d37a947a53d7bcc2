package io.loupe.calibration.worst;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.numeric.Numbers;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The figures of the manual for the worst case, by sums over all outcomes. It runs only when named.
 */
class WorstCaseTargets {
  private static final double[] PULLS = {-2, -1, 0, 1, 2};
  private static final double[] SIGNALS = {0, 0.1, 0.3, 0.6, 1, 1.5, 2.1, 2.8, 3.7, 5, 7, 10};

  static List<OneBin> models() {
    return List.of(
        OneBin.onOff(0.25, 1, 0.1, 0.25, 0.5, 2, 3, 4.5, 6),
        OneBin.onOff(1, 1, 0.1, 0.25, 0.5, 2, 3, 5, 7, 10),
        OneBin.onOff(3, 3, 0.1, 0.25, 0.5, 1, 2, 5, 7, 10),
        OneBin.background(3, 2, PULLS),
        OneBin.efficiency(1.05, PULLS),
        OneBin.efficiency(1.4, PULLS));
  }

  @ParameterizedTest
  @MethodSource("models")
  void covers(OneBin model) {
    double[] least = new double[2 * OneBin.TESTS];
    Arrays.fill(least, 1);
    for (double mu : SIGNALS) {
      for (double[] coverage : model.acceptance(mu, mu, model.truths)) {
        Arrays.setAll(least, test -> Math.min(least[test], coverage[test]));
      }
    }
    print(model, "least coverage, for the worst case and then profiled", least);
    for (int test = 0; test < OneBin.TESTS; test++) {
      assertTrue(least[test] > OneBin.LEVELS[test % OneBin.LEVELS.length] - 0.005, "test " + test);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void costsLittle(OneBin model) {
    boolean efficiency = model.name.startsWith("efficiency");
    for (double mu : new double[] {0, 3}) {
      double[] lengths = model.meanLengths(mu);
      double[] ratios = new double[OneBin.TESTS];
      Arrays.setAll(ratios, test -> lengths[test] / lengths[OneBin.TESTS + test]);
      print(model, "mean length over that of profiled, at " + mu, ratios);
      assertTrue(Arrays.stream(ratios).allMatch(ratio -> ratio < (efficiency ? 1.2 : 1.05)));
    }
  }

  private static void print(OneBin model, String what, double[] values) {
    System.out.printf(
        "%s, %s: %s%n",
        model.name, what, Arrays.stream(values).mapToObj(x -> Numbers.show(100 * x, 4)).toList());
  }
}
