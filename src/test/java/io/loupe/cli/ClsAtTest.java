package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Slow;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code limit --at}, against sums and formulas that share no code with it. */
class ClsAtTest {
  private static final String COUNT = "limit poisson:1,3 --observed 2";

  /** P(N ≤ n | μ + 3) / P(N ≤ n | 3), which is CLs for a count below μ + 3. */
  private static double ratioOfSums(int n, double mu) {
    double withSignal = 0;
    double without = 0;
    double factorial = 1;
    for (int k = 0; k <= n; factorial *= ++k) {
      withSignal += Math.pow(mu + 3, k) / factorial;
      without += Math.pow(3, k) / factorial;
    }
    return Math.exp(-mu) * withSignal / without;
  }

  private static JsonNode at(String command) {
    return Cli.json(command).at("/statistics/cls/at");
  }

  @Test
  void sumsGiveTheRatioOfPoissonTails() {
    JsonNode at = at(COUNT + " --at 0,5,30");
    assertEquals(1, at.at("/0/observed").asDouble());
    assertEquals("exact", at.at("/1/method").asText());
    assertEquals(ratioOfSums(2, 5), at.at("/1/observed").asDouble(), 1e-7);
    assertEquals(ratioOfSums(3, 5), at.at("/1/expected/2").asDouble(), 1e-7);
    assertEquals(1, at.at("/2/observed").asDouble() / ratioOfSums(2, 30), 1e-5);
  }

  /** Correct code misses one of these six by 4.5 errors for 4 seeds in 100,000. */
  @Test
  @Slow
  void toysAgreeWithinTheirErrorsFarIntoTheTail() {
    for (JsonNode at : at(COUNT + " --at 5,18,28 --method mc --toys 2e4")) {
      double mu = at.get("at").asDouble();
      double error = at.get("observed_error").asDouble();
      assertEquals("reweight", at.get("method").asText());
      assertTrue(error > 0 && error < 0.1 * ratioOfSums(2, mu), at.toString());
      assertEquals(ratioOfSums(2, mu), at.get("observed").asDouble(), 4.5 * error);
      assertEquals(
          ratioOfSums(3, mu),
          at.at("/expected/2").asDouble(),
          4.5 * at.at("/expected_errors/2").asDouble());
    }
  }

  /** For x ~ N(μ, 1), CLs = Φ(x − μ)/Φ(x): Φ(−1.5)/Φ(0.5), and 2Φ(−2) at the median. */
  @Test
  void theFormulaIsExactForAGaussian() {
    JsonNode at = at("limit gaussian:1 --observed 0.5 --at 2 --method asymptotic").get(0);
    assertEquals(0.0668072 / 0.6914625, at.get("observed").asDouble(), 1e-6);
    assertEquals(2 * 0.0227501, at.at("/expected/2").asDouble(), 1e-6);
  }

  @Test
  void theLimitsStayAsTheyWereAndTheirCheckpointServes(@TempDir Path folder) {
    String command = COUNT + " --method mc --toys 5000 --checkpoint";
    JsonNode plain = Cli.json(command, folder);
    JsonNode more = Cli.json(command, folder, "--at 1");
    assertEquals(plain.at("/statistics/cls"), more.withObject("/statistics/cls").without("at"));
    assertEquals(5000, more.at("/provenance/checkpoint/toys_reused").asInt());
  }

  @Test
  void dataThatNoToyReachesHaveAnUnknownValue() {
    JsonNode at = at("limit poisson:1,30 --observed 0 --at 5 --method mc --toys 1000").get(0);
    assertEquals("Infinity", at.get("observed_error").asText());
  }

  @Test
  void aNegativeStrengthIsRefused() {
    Cli.run(COUNT, "--at 1,-2").assertRefused("--at", "-2", "from 0");
  }
}
