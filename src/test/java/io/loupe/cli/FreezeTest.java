package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreezeTest {
  private static final String TABLE =
      """
      bin on
      observation 15
      bin on on
      process signal background
      process 0 1
      rate 4 8
      """;
  private static final String LUMI = "lumi lnN 1.1 1.1\n";
  private static final String ROWS =
      LUMI + "jet_a lnN - 1.5\njet_b lnN 1.2 -\ndetector group = jet_a jet_b\n";

  @TempDir Path directory;

  private Path card(String name, String rows) throws IOException {
    return Files.writeString(directory.resolve(name), TABLE + rows);
  }

  private static double ratioAtZero(Object input, String options) {
    return Cli.json("fit", input, options).at("/statistics/lrs/values/0").asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"jet_a,jet_b", "jet_*", "jet_?", "detector", "jet_a --freeze jet_b"})
  void aFrozenRowIsAsIfRemoved(String names) throws IOException {
    assertEquals(
        ratioAtZero(card("less.txt", LUMI), "--at 0"),
        ratioAtZero(card("all.txt", ROWS), "--at 0 --freeze " + names),
        1e-8);
  }

  @ParameterizedTest
  @CsvSource({"0, 8", "1, 12"})
  void withAllFrozenTheCountIsPoisson(double jet, double background) throws IOException {
    assertEquals(
        2 * (15 * Math.log(15 / background) - 15 + background),
        ratioAtZero(card("all.txt", ROWS), "--at 0 --freeze all --set jet_a=" + jet),
        1e-8);
  }

  /** P(n ≥ 15) for a mean of 8 is 0.017257. */
  @Test
  void outcomesKeepFrozenParametersFixed() throws IOException {
    JsonNode result =
        Cli.json("significance", card("all.txt", ROWS), "--freeze all --method exact");
    assertEquals(0.017257, result.at("/statistics/lrs/p").asDouble(), 1e-6);
  }

  @Test
  void aCalibrationKnowsWhatWasFrozen() throws IOException {
    Path card = card("all.txt", ROWS);
    Path saved = directory.resolve("saved");
    Cli.json("calibrate", card, "--freeze lumi --method asymptotic --out", saved);
    Cli run = Cli.run("interval", card, "--freeze lumi --calibration", saved);
    assertTrue(run.out().contains("Frozen: 'lumi'."), run.out() + run.err());
    for (String other : List.of("--freeze jet_a", "--seed 1")) {
      Cli.run("interval", card, other, "--calibration", saved).assertRefused("another model");
    }
  }

  /** The second coefficient stays at 0, where the joint likelihood has the same differences. */
  @Test
  void aProfiledTermCanBeFrozen() {
    JsonNode joint = Cli.json("fit conf/eft.conf --at 0,0 --at 1,0").at("/statistics/lrs/values");
    JsonNode frozen =
        Cli.json("fit conf/eft.conf --poi cw --freeze cb --at 0,1").at("/statistics/lrs/values");
    assertEquals(
        joint.get(1).asDouble() - joint.get(0).asDouble(),
        frozen.get(1).asDouble() - frozen.get(0).asDouble(),
        1e-8);
  }

  @Test
  void aNameThatMeansNothingIsRefused() throws IOException {
    Path card = card("all.txt", ROWS);
    Cli.run("fit", card, "--freeze lumy")
        .assertRefused("--freeze", "'lumy'", "did you mean 'lumi'");
    Cli.run("fit", card, "--freeze r").assertRefused("'r' is no nuisance parameter");
    Cli.run("fit poisson:1,3 --observed 2 --freeze lumi").assertRefused("the model has none");
  }
}
