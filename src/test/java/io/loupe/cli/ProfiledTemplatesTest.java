package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --poi} on templates with several parameters. */
class ProfiledTemplatesTest {
  @TempDir Path directory;

  /** A signal region and a sideband of the same size, whose background is the parameter b. */
  private Path onOff(int on, int off, double known) throws IOException {
    return Files.writeString(
        directory.resolve("on-off.csv"),
        "background,signal_s,signal_b,observed\n%s,1,1,%s\n%1$s,0,1,%s\n"
            .formatted(known, on, off));
  }

  private static boolean warns(JsonNode result, String words) {
    return result.get("warnings").toString().contains(words);
  }

  @Test
  void significanceIsThatOfLiAndMa() throws IOException {
    JsonNode result = Cli.json("significance --method asymptotic --poi s", onOff(130, 90, 0));
    double expected = Math.sqrt(2 * (130 * Math.log(130 / 110.0) + 90 * Math.log(90 / 110.0)));
    assertEquals(expected, result.at("/statistics/lrs/z").asDouble(), 1e-5);
    assertFalse(warns(result, "default range"));
  }

  @Test
  void aDefaultRangeThatCutsTheFitIsWarnedOf() throws IOException {
    assertTrue(warns(Cli.json("fit --poi s", onOff(130, 90, 100)), "b is profiled over"));
    assertFalse(
        warns(Cli.json("fit --poi s --range b=0:50", onOff(130, 90, 100)), "profiled over"));
  }

  @Test
  void aConfForAllParametersServesOneOfThem() {
    JsonNode all = Cli.json("fit conf/eft.conf");
    JsonNode one = Cli.json("fit conf/eft.conf --poi cb");
    assertEquals(all.at("/best_fit/1").asDouble(), one.get("best_fit").asDouble(), 1e-5);
    assertEquals(1, one.get("at").size());
    assertEquals("[]", one.get("warnings").toString());
    assertEquals(
        Cli.withoutProvenance(Cli.json("fit conf/phase.conf")),
        Cli.withoutProvenance(Cli.json("fit conf/phase.conf --poi delta")));
  }

  @Test
  void goodnessIsThatOfTheJointFit() {
    String goodness = "goodness conf/eft.conf --method asymptotic";
    String p = "/statistics/saturated/p";
    assertEquals(
        Cli.json(goodness).at(p).asDouble(), Cli.json(goodness, "--poi cw").at(p).asDouble(), 1e-6);
  }

  /** With b = off and s = on − off, the variance of s is on + off, and on alone once b is held. */
  @Test
  void errorsAndImpactsAreThoseOfTwoCounts() throws IOException {
    Path table = onOff(130, 90, 0);
    JsonNode fit = Cli.json("fit --poi s", table);
    assertEquals(Math.sqrt(220), fit.get("best_fit_error").asDouble(), 0.01);
    assertEquals(130, fit.at("/yields/0/postfit").asDouble(), 1e-3);
    JsonNode frozen = Cli.json("fit --poi s --freeze b --set b=90", table);
    assertEquals(Math.sqrt(130), frozen.get("best_fit_error").asDouble(), 0.01);
    assertEquals(
        -Math.sqrt(90), Cli.json("impacts --poi s", table).at("/impacts/0/up").asDouble(), 0.01);
  }

  @Test
  void aFactorOnAProfiledParameterIsIgnoredWithAWarning() {
    String fit = "fit conf/eft.conf --poi cw --focus f.cw=gaussian:0,1";
    JsonNode both = Cli.json(fit, "--focus f.cb=gaussian:2,0.1");
    assertEquals(Cli.json(fit).get("statistics"), both.get("statistics"));
    assertTrue(warns(both, "on cb is ignored"));
  }

  @Test
  void asimovDataTakeTheProfiledValueFromSetOrFromThePoint() {
    JsonNode set = Cli.json("fit conf/eft.conf --poi cw --asimov 1 --set cb=-2");
    JsonNode point = Cli.json("fit conf/eft.conf --poi cw --asimov 1,-2");
    assertEquals(1, set.get("best_fit").asDouble(), 1e-5);
    assertEquals(set.get("statistics"), point.get("statistics"));
  }

  @Test
  void wrongNamesAndValuesAreRefused() {
    Cli.run("fit conf/eft.conf --poi cx").assertRefused("--poi", "'cx'", "cw, cb");
    Cli.run("fit conf/eft.conf --poi cb,cw").assertRefused("order stays cw, cb");
    Cli.run("fit conf/eft.conf --poi cw --set cw=1").assertRefused("no profiled parameter");
    Cli.run("fit conf/eft.conf --poi cw --set cb=5").assertRefused("cb = 5", "-4:4");
  }
}
