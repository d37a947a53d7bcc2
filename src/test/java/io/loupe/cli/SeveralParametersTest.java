package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Slow;
import io.loupe.report.Browser;
import io.loupe.spark.events.WithSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralParametersTest extends WithSpark {
  /** χ² for two parameters at 1σ: −2·ln(1 − level). */
  private static final double WILKS = 2.295748928898636;

  @TempDir Path directory;

  /** The pulls of the two bins are a + b and 2b, so σ(a) = √1.25, σ(b) = 0.5 and √det V = 0.5. */
  private Path gaussian;

  @BeforeEach
  void writeModel() throws IOException {
    gaussian = write("gaussian.csv", "background,signal_a,signal_b\n1e10,1e5,1e5\n1e10,0,2e5\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private static double number(JsonNode json, String pointer) {
    assertTrue(json.at(pointer).isNumber(), pointer + " in " + json);
    return json.at(pointer).asDouble();
  }

  @Test
  void wilksRegionIsTheEllipse() {
    JsonNode json =
        Cli.json(
            "interval",
            gaussian,
            "--asimov 1,2 --range -900:900 --method asymptotic --at 2,1.5 --at 2,2.5");
    JsonNode set = json.at("/statistics/lrs/sets/0");
    assertEquals(Math.PI * WILKS * 0.5, number(set, "/volume"), 0.02);
    assertEquals(1 - Math.sqrt(1.25 * WILKS), number(set, "/projections/a/0/0"), 0.005);
    assertEquals(2 + 0.5 * Math.sqrt(WILKS), number(set, "/projections/b/0/1"), 0.005);
    assertEquals("[true,false]", set.get("contains").toString());
  }

  @Test
  void projectionsReachTheirEndsInSixDimensions() throws IOException {
    String rows =
        IntStream.range(0, 6)
            .mapToObj(i -> "1e10" + ",0".repeat(i) + ",1e5" + ",0".repeat(5 - i) + "\n")
            .collect(Collectors.joining());
    Path model =
        write(
            "six.csv", "background,signal_a,signal_b,signal_c,signal_d,signal_e,signal_f\n" + rows);
    JsonNode set =
        Cli.json(
                "interval",
                model,
                "--asimov 0,0,0,0,0,0 --range -9:9 --method asymptotic --level 0.9")
            .at("/statistics/lrs/sets/0");
    // χ² for six at 90% is 10.645, and the unit ball has the volume π³/6.
    assertEquals(1, number(set, "/volume") / (Math.pow(Math.PI * 10.645, 3) / 6), 0.04);
    assertEquals(Math.sqrt(10.645), number(set, "/projections/e/0/1"), 0.01);
    assertEquals(1, set.at("/projections/e").size());
  }

  @Test
  void aRegionMayHaveTwoPieces() throws IOException {
    Path model = write("mirror.csv", "background,signal_a*a,signal_b\n1e10,1e6,0\n1e10,0,1e5\n");
    JsonNode set =
        Cli.json("interval", model, "--asimov 2,0 --range -5:5 --method asymptotic")
            .at("/statistics/lrs/sets/0");
    assertEquals(2, set.at("/projections/a").size());
    assertEquals(-Math.sqrt(4 + 0.1 * Math.sqrt(WILKS)), number(set, "/projections/a/0/0"), 0.003);
    assertEquals(2 * Math.PI * WILKS / 40, number(set, "/volume"), 0.005);
  }

  @Test
  void theDefaultRangeHoldsAFarSecondMaximum() throws IOException {
    // The rate is the same at a = 1 and a = 99.
    Path model = write("far.csv", "background,signal_a,signal_a*a\n300000,-10000,100\n");
    JsonNode json = Cli.json("interval", model, "--asimov 1 --method asymptotic");
    assertEquals(2, json.at("/statistics/lrs/sets/0/pieces").size());
    assertTrue(json.get("warnings").toString().contains("not linear"));
  }

  /**
   * At the focus's centre, T is −ln det(1 + w²I) plus χ² terms. With w² = 1 and I = 1 on each axis
   * that is −ln 4 + χ²/2. The allowances are four of the errors that are reported.
   */
  @Test
  @Slow
  void regressionOnSparkFindsTheClosedFormAndIsSaved() throws IOException {
    Path model = write("round.csv", "background,signal_a,signal_b\n1e10,1e5,0\n1e10,0,1e5\n");
    String options = "--range -6:6 --focus gaussian:0,1 --level 1sigma --at 0,0 --at 3,1";
    Path saved = directory.resolve("saved");
    JsonNode made = Cli.json("calibrate", model, options, "--toys 3e4 --out", saved);
    assertEquals("qr", made.at("/calibration/method").asText());
    assertEquals(
        WILKS,
        number(made, "/statistics/lrs/critical/0/0"),
        4 * number(made, "/statistics/lrs/errors/0/0"));
    assertEquals(
        WILKS / 2 - Math.log(4),
        number(made, "/statistics/focused/critical/0/0"),
        4 * number(made, "/statistics/focused/errors/0/0"));
    assertTrue(number(made, "/statistics/focused/errors/0/0") < 0.1);
    assertEquals(
        made.get("statistics"),
        Cli.json("calibrate", model, options, "--calibration", saved).get("statistics"));

    Path report = directory.resolve("report");
    Cli.json("interval", model, options, "--asimov 1,1 --calibration", saved, "--out", report);
    assertTrue(Browser.check(report.resolve("report.html")) >= 3);
  }

  @Test
  void warnsOfVeryFewEvents() throws IOException {
    Path model = write("few.csv", "background,signal_a,signal_b\n0,2,0\n0,0,3\n");
    JsonNode json = Cli.json("interval", model, "--observed 0,2 --toys 2000");
    assertTrue(json.get("warnings").toString().contains("Only 2 events"));
  }

  @Test
  void aGridIsSavedToo() {
    String options = "--range -6:6 --at 1,1 --grid 3";
    Path saved = directory.resolve("saved");
    JsonNode made =
        Cli.json("calibrate", gaussian, options, "--method mc --toys 9000 --out", saved);
    JsonNode second =
        Cli.json("calibrate", gaussian, options, "--level 2sigma --calibration", saved);
    assertEquals(
        number(made, "/statistics/lrs/critical/1/0"),
        number(second, "/statistics/lrs/critical/0/0"));
  }

  @Test
  void significanceFollowsChiSquaredFarIntoTheTail() {
    // T = 6², whose tail for two parameters is e⁻¹⁸.
    JsonNode lrs =
        Cli.json("significance", gaussian, "--asimov 6,0 --range -20:20").at("/statistics/lrs");
    assertEquals(Math.exp(-18), number(lrs, "/p"), 4 * number(lrs, "/p_error"));
    assertTrue(number(lrs, "/p_error") < 0.06 * Math.exp(-18));
  }

  /** Of 2,000 trials, four binomial errors are 0.042 at most. */
  @Test
  void studiesMeasureCoverageVolumeAndPower() {
    String options = "--range -20:20 --method asymptotic --level 1sigma --trials 2000";
    assertEquals(
        0.6827,
        number(Cli.json("study coverage", gaussian, options), "/statistics/lrs/rows/1/coverage"),
        0.042);
    JsonNode length =
        Cli.json(
            "study length", gaussian, options, "--truth 1,2 --out", directory.resolve("length"));
    assertEquals(Math.PI * WILKS * 0.5, number(length, "/statistics/lrs/rows/0/mean_length"), 0.05);
    JsonNode power = Cli.json("study power", gaussian, options, "--truth 1,2 --at 1,2 --at 7,2");
    assertEquals(0.3173, number(power, "/statistics/lrs/rows/0/rejection"), 0.042);
    assertEquals(1, number(power, "/statistics/lrs/rows/1/rejection"), 0.001);
  }

  @Test
  void dimensionStudyLeavesOutBudgetsUnderOneToyANode() {
    JsonNode rows =
        Cli.json(
                "study dimension --dimensions 3 --budgets 500 --trials 50 --level 0.9 --out",
                directory)
            .at("/statistics/lrs/rows");
    assertEquals(List.of("qr", "mc-best"), rows.findValuesAsText("method"));
    assertEquals(500, number(rows, "/0/toys"));
    assertEquals(2, Browser.check(directory.resolve("report.html")));
  }

  @Test
  void aPhaseWrapsAround() throws IOException {
    Path model =
        write(
            "phase.csv", "background,signal_cos(delta),signal_sin(delta)\n1e6,1e4,0\n1e6,0,1e4\n");
    JsonNode json =
        Cli.json(
            "interval",
            model,
            "--asimov pi --padding 1 --toys 5e4 --method qr --level 1sigma --at 3.2,0");
    JsonNode set = json.at("/statistics/lrs/sets/0");
    assertEquals(2, set.get("pieces").size());
    // σ is 0.1, and the toys fix the length to about 1%.
    assertEquals(0.2, number(set, "/length"), 0.008);
    assertEquals("[true,false]", set.get("contains").toString());
    assertEquals("[]", json.get("warnings").toString());
    // The seam is no wall: the Gaussian limit is the same there as opposite it.
    JsonNode limit =
        Cli.json(
            "calibrate",
            model,
            "--focus uniform --method asymptotic --grid 5 --level 1sigma --at 0,pi");
    assertEquals(1, number(limit, "/statistics/lrs/critical/0/1"), 1e-4);
    assertEquals(
        number(limit, "/statistics/focused/critical/0/0"),
        number(limit, "/statistics/focused/critical/0/1"),
        1e-3);
  }

  @Test
  void aWorkspaceMayHaveSeveralParametersOfInterest() throws IOException {
    Path workspace =
        write(
            "two.json",
            """
            {"version": "1.0.0",
             "channels": [{"name": "c", "samples": [
               {"name": "s", "data": [100, 0], "modifiers": [{"name": "x", "type": "normfactor", "data": null}]},
               {"name": "t", "data": [0, 100], "modifiers": [{"name": "y", "type": "normfactor", "data": null}]},
               {"name": "b", "data": [1000, 1000], "modifiers": [{"name": "n", "type": "shapesys", "data": [30, 30]}]}]}],
             "observations": [{"name": "c", "data": [1500, 1500]}],
             "measurements": [{"name": "m", "config": {"poi": "x", "parameters": []}}]}
            """);
    JsonNode json =
        Cli.json("interval", workspace, "--poi x,y --focus uniform --level 1sigma --toys 3000");
    assertEquals(5, number(json, "/best_fit/1"), 1e-3);
    // σ² is (1500 + 30²)/100² on each axis. So few toys fix C to about 7%.
    assertEquals(1, number(json, "/statistics/lrs/sets/0/volume") / (Math.PI * WILKS * 0.24), 0.28);
    assertEquals(
        1, number(json, "/statistics/focused/sets/0/volume") / (Math.PI * WILKS * 0.24), 0.28);
  }

  @Test
  void whatNeedsOneParameterSaysSo() throws IOException {
    Cli.run("interval", gaussian, "--asimov 0,0 --method reweight")
        .assertRefused("reweight", "one parameter");
    Cli.run("interval", gaussian, "--asimov 0,0 --method exact")
        .assertRefused("exact", "one parameter");
    Cli.run("interval", gaussian, "--asimov 0,0 --method mc --grid 2000")
        .assertRefused("nodes", "--grid");
    Cli.run("interval", gaussian, "--asimov 0,0 --at 1").assertRefused("a,b");
    Cli.run("limit conf/phase.conf").assertRefused("not linear in delta");
    Cli.run("study dimension conf/eft.conf --dimensions 4").assertRefused("2 parameters");
    Cli.run("fit", write("flat.csv", "background,signal_a*b\n5,1\n"), "--observed 6")
        .assertRefused("--range");
  }
}
