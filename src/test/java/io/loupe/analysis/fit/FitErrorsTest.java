package io.loupe.analysis.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors and yields of {@code fit}, against closed forms and against pyhf. */
class FitErrorsTest {
  /** Two bins, each with a background that is known to 50% from 4 events. */
  private static final String TWO_BINS =
      """
      {"channels": [{"name": "sr", "samples": [
         {"name": "signal", "data": [2, 0], "modifiers": [{"name": "mu", "type": "normfactor", "data": null}]},
         {"name": "ttbar", "data": [3, 8], "modifiers": [{"name": "g", "type": "shapesys", "data": [1.5, 4]}]}]}],
       "observations": [{"name": "sr", "data": [12, 8]}],
       "measurements": [{"name": "m", "config": {"poi": "mu", "parameters": []}}], "version": "1.0.0"}
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void assertAt(double expected, JsonNode result, String pointer) {
    assertEquals(
        expected, result.requiredAt(pointer).asDouble(), 1e-4 * Math.abs(expected) + 1e-7, pointer);
  }

  private static double deviance(double count, double mean) {
    return 2 * (mean - count - count * Math.log(mean / count));
  }

  @Test
  void aCountHasItsPoissonErrors() {
    JsonNode fit = Cli.json("fit poisson:2,3 --observed 9");
    assertAt(1.5, fit, "/best_fit_error");
    for (String side : List.of("up", "down")) {
      assertEquals(1, deviance(9, 9 + 2 * fit.at("/profile_error/" + side).asDouble()), 1e-5);
    }
    assertAt(5, fit, "/yields/0/prefit");
    assertAt(9, fit, "/yields/0/postfit");
    assertAt(3, fit, "/yields/0/postfit_error");
    assertAt(6, fit, "/yields/0/samples/signal/postfit");
    assertAt(0, fit, "/yields/0/samples/background/postfit_error");
  }

  @Test
  void aMeasurementHasItsOwnErrorAndNoYields() {
    JsonNode fit = Cli.json("fit gaussian:0.3 --observed 2");
    assertAt(0.3, fit, "/best_fit_error");
    assertAt(-0.3, fit, "/profile_error/down");
    assertFalse(fit.has("yields"));
  }

  @Test
  void withNoEventsTheErrorIsFishersAndTheProfileStopsAtTheRange() {
    JsonNode fit = Cli.json("fit poisson:2,3 --observed 0");
    assertEquals("fisher", fit.get("covariance").asText());
    assertEquals(Math.sqrt(3) / 2, fit.get("best_fit_error").asDouble(), 1e-3);
    // −2 ln L rises by 4μ.
    assertAt(0.25, fit, "/profile_error/up");
    assertAt(0, fit, "/profile_error/down");
    assertAt(0, fit, "/yields/0/postfit_error");
  }

  @Test
  void aFitAtAKinkIsNotTakenForAParabola() {
    JsonNode fit = Cli.json("fit poisson:1,3 --observed 0 --range -5:5");
    assertAt(0.5, fit, "/profile_error/up");
    assertTrue(fit.get("warning_codes").toString().contains("not-parabolic"));
  }

  @Test
  void yieldsCarryTheCovarianceOfTheOnOffProblem() throws IOException {
    JsonNode fit = Cli.json("fit", file("w.json", TWO_BINS));
    // 2μ = n − 3m/4, with the variances n = 12 and m = 4.
    double error = Math.sqrt(12 + 2.25) / 2;
    assertAt(error, fit, "/best_fit_error");
    assertAt(Math.sqrt(12), fit, "/yields/0/postfit_error");
    assertAt(2 * error, fit, "/yields/0/samples/signal/postfit_error");
    assertAt(1.5, fit, "/yields/0/samples/ttbar/postfit_error");
    assertAt(-0.75 / error, fit, "/correlations/matrix/0/1");
    // The second bin measures its background with 8 + 4 events, independently of the first.
    assertAt(8 / Math.sqrt(12), fit, "/yields/1/postfit_error");
    assertAt(Math.sqrt(12 + 64 / 12.0), fit, "/channels/0/postfit_error");
    assertAt(Math.hypot(1.5, 4), fit, "/channels/0/samples/ttbar/prefit_error");
    assertAt(13, fit, "/channels/0/prefit");
  }

  @Test
  void aStrengthOnItsBoundIsHeldForAllErrorsButItsOwn() throws IOException {
    JsonNode fit = Cli.json("fit", file("w.json", TWO_BINS), "--observed 1,8");
    // γ = 5/7, and the Hessian is [[4, 6], [6, 9]]·n/ν² + [[0, 0], [0, m/γ²]].
    double gamma = 5 / 7.0;
    assertAt(gamma / Math.sqrt(5), fit, "/nuisance_parameters/0/error");
    assertAt(3 * gamma / Math.sqrt(5), fit, "/yields/0/postfit_error");
    assertAt(Math.sqrt(9 * gamma * gamma * (1 + 1 / 4.0)) / 2, fit, "/best_fit_error");
  }

  private Path card(String observed, String rows) throws IOException {
    return file(
        "card.txt",
        """
        imax 2
        jmax 1
        kmax *
        bin sr cr
        observation %s
        bin sr sr cr
        process s b b
        process 0 1 1
        rate 2 3 10
        %s
        """
            .formatted(observed, rows));
  }

  @Test
  void aNuisanceParameterOnItsBoundIsHeld() throws IOException {
    JsonNode fit = Cli.json("fit", card("16 40", "k rateParam * b 1 [0,2]"));
    assertTrue(fit.at("/nuisance_parameters/0/on_bound").asBoolean());
    assertAt(0, fit, "/nuisance_parameters/0/error");
    assertAt(2, fit, "/best_fit_error");
  }

  @Test
  void aFlatDirectionHasInfiniteErrorsButLeavesTheTotalMeasured() throws IOException {
    JsonNode fit = Cli.json("fit", card("9 10", "k rateParam sr s 1 [0.01,100]"));
    assertEquals("Infinity", fit.get("best_fit_error").asText());
    assertEquals("Infinity", fit.at("/nuisance_parameters/0/error").asText());
    assertTrue(fit.get("warning_codes").toString().contains("flat-direction"));
    assertAt(3, fit, "/yields/0/postfit_error");
    assertAt(3, fit, "/yields/0/samples/s/postfit_error");

    JsonNode rivals = Cli.json("fit", card("9 10", "k rateParam sr b 1 [0,100]"));
    assertEquals("Infinity", rivals.at("/yields/0/samples/b/postfit_error").asText());
    assertAt(3, rivals, "/yields/0/postfit_error");
  }

  @Test
  void severalParametersAreCorrelatedAndProfiled() throws IOException {
    Path table = file("t.csv", "signal_a,signal_b,background,observed\n1,0,5,25\n1,1,4,49\n");
    JsonNode fit = Cli.json("fit", table, "--range a=0:100 --range b=0:100");
    // a = n₁ − 5, and b = n₂ − n₁ + 1.
    assertAt(5, fit, "/best_fit_error/0");
    assertAt(Math.sqrt(74), fit, "/best_fit_error/1");
    assertAt(-5 / Math.sqrt(74), fit, "/correlations/matrix/0/1");
    assertEquals(1, deviance(25, 25 + fit.at("/profile_error/up/0").asDouble()), 1e-5);
    assertAt(7, fit, "/yields/1/postfit_error");
    assertAt(25, fit, "/yields/1/samples/signal_b/postfit");
  }

  @NeedsShared
  @ParameterizedTest
  @ValueSource(strings = {"agc-ttbar", "ttz"})
  void publishedWorkspacesAgreeWithPyhf(String name) {
    JsonNode reference = Reference.json("diagnostics.json").get(name);
    JsonNode fit = Cli.json("fit", Shared.path(reference.get("workspace").asText()));
    assertEquals(1, fit.get("best_fit_error").asDouble() / reference.get("error").asDouble(), 0.03);
    assertEquals(reference.get("postfit").size(), fit.get("yields").size());
    for (int bin = 0; bin < fit.get("yields").size(); bin++) {
      JsonNode found = fit.get("yields").get(bin);
      assertEquals(
          1, found.get("postfit").asDouble() / reference.get("postfit").get(bin).asDouble(), 0.001);
      assertEquals(
          1,
          found.get("postfit_error").asDouble()
              / reference.get("postfit_error").get(bin).asDouble(),
          0.03);
    }
  }
}
