package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Slow;
import io.loupe.spark.events.WithSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worst case, a sweep of the coverage and a capped loss, from the command line. */
class GuaranteesTest extends WithSpark {
  private static final String ON_OFF = "src/test/resources/cases/few-events/empty-sideband.txt";
  private static final String WORST = "--nuisances worst-case";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limit conf/one-bin.txt --nuisances worst-case                             | CLs
          goodness conf/one-bin.txt --nuisances worst-case                          | goodness
          study budget conf/one-bin.txt --nuisances worst-case                      | no methods
          interval conf/one-bin.txt --nuisances worst-case --method asymptotic      | --method asymptotic
          interval conf/two-regions.json --nuisances worst-case --method exact      | one normal constraint
          interval conf/two-regions.json --nuisances worst-case --toys 100          | at least
          interval conf/one-bin.txt --nuisances worst                               | worst-case
          study coverage conf/one-bin.txt --sweep norm                              | NAME=VALUES
          study coverage conf/one-bin.txt --sweep nrom=0,1                          | norm
          study coverage conf/one-bin.txt --sweep norm=0 --sweep norm=1             | again
          study coverage conf/one-bin.txt --sweep norm=-1:1:1000                    | 200
          study coverage poisson:1,3 --sweep b=1,2                                  | nuisance parameter
          optimize poisson:1,3 --max-loss 10                                        | 10%
          optimize poisson:1,3 --max-loss 10%                                       | --out
          optimize poisson:1,3 --max-loss 10% --goal evidence                       | evidence
          optimize poisson:1,3 --max-loss 10% --min-width 1                         | --min-width
          optimize gaussian:1 --max-loss 10% --range 0:1000                         | narrower --range
          """)
  void refusesAndSaysWhy(String command, String words) {
    Cli.run(command).assertRefused(words);
  }

  @Test
  void aSavedCalibrationServesOnlyTheSameGuarantee() {
    String options = ON_OFF + " --level 0.9 --range 0:15";
    Cli.json("calibrate", options, WORST, "--out", folder);
    JsonNode direct = Cli.json("interval", options, WORST);
    assertEquals(
        direct.get("statistics"),
        Cli.json("interval", options, WORST, "--calibration", folder).get("statistics"));
    assertEquals("worst-case", direct.get("nuisances").asText());
    assertEquals("sideband", direct.at("/secured/parameters/0/name").asText());
    Cli.run("interval", options, "--calibration", folder).assertRefused("--nuisances");
  }

  @Test
  void withoutANuisanceParameterThereIsNoWorseCase() {
    String plain = "interval conf/one-bin.txt --freeze all --level 0.9";
    assertEquals(Cli.json(plain).get("statistics"), Cli.json(plain, WORST).get("statistics"));
  }

  /** In a sum over outcomes, a sideband a third as large covers r = 0.3 in 65.3% at b = 2. */
  @Test
  void profiledToysAreWarnedOfWhereTheyFallShort() throws IOException {
    String card = Files.readString(Path.of(ON_OFF)).replace("observation 5", "observation 2");
    Path few =
        Files.writeString(
            folder.resolve("few.txt"), card.replace("1 0\n", "1 3\n").replace("0 - 1", "1 - 3"));
    assertTrue(
        Cli.json("interval", few).get("warning_codes").toString().contains("profiled-undercovers"));
    assertFalse(
        Cli.json("interval", few, "--level 2sigma")
            .get("warning_codes")
            .toString()
            .contains("profiled-undercovers"));
  }

  /** 4,000 trials have an error of 0.75 points, and each margin is at least 3.5 of those. */
  @Slow
  @Test
  void aSweepFindsTheDipThatTheWorstCaseMends() {
    String sweep =
        "study coverage src/test/resources/cases/few-events/small-efficiency-error.txt --level 1sigma --truth 1.5 --sweep efficiency=-1,1 --trials 4000";
    JsonNode profiled = Cli.json(sweep);
    assertEquals(2, profiled.at("/statistics/lrs/rows").size());
    assertEquals(1, profiled.at("/statistics/lrs/rows/1/nuisance_values/efficiency").asDouble());
    assertTrue(profiled.at("/statistics/lrs/worst/0/coverage").asDouble() < 0.655);
    assertTrue(profiled.get("warnings").toString().contains("and efficiency = "));
    assertTrue(Cli.json(sweep, WORST).at("/statistics/lrs/worst/0/coverage").asDouble() > 0.655);
  }

  /**
   * The mean lengths are summed over the sets that {@code interval} gives with the written table.
   */
  @Slow
  @Test
  void aCappedFocusGainsAndKeepsToItsCap() {
    String model = "poisson:1,3 --range 0:30 --level 0.9";
    JsonNode found =
        Cli.json("optimize", model, "--truth 0 --max-loss 10% --trials 2e4 --out", folder);
    assertEquals("table:" + folder.resolve("focus.csv"), found.get("focus").asText());
    JsonNode[] sets =
        IntStream.range(0, 65)
            .mapToObj(
                n ->
                    Cli.json(
                        "interval",
                        model,
                        "--observed " + n,
                        "--focus",
                        found.get("focus").asText()))
            .toArray(JsonNode[]::new);
    assertTrue(ratio(sets, 0) < 0.86);
    assertEquals(1 - ratio(sets, 0), found.get("gain").asDouble(), 0.005);
    double worst =
        IntStream.rangeClosed(0, 120).mapToDouble(i -> ratio(sets, i / 4.0)).max().orElseThrow();
    assertTrue(worst < 1.11, "" + worst);
    assertEquals(worst - 1, found.get("worst_loss").asDouble(), 0.005);
  }

  private static double ratio(JsonNode[] sets, double mu) {
    double[] means = new double[2];
    double chance = Math.exp(-mu - 3);
    for (int n = 0; n < sets.length; n++) {
      means[0] += chance * sets[n].at("/statistics/lrs/sets/0/length").asDouble();
      means[1] += chance * sets[n].at("/statistics/focused/sets/0/length").asDouble();
      chance *= (mu + 3) / (n + 1);
    }
    return means[1] / means[0];
  }

  @Slow
  @Test
  void onTheHiggsMassTheGainIsAFifth() {
    JsonNode found =
        Cli.json(
            "optimize conf/higgs-mass.conf --padding 0 --truth 1 --max-loss 10% --trials 3e4 --out",
            folder);
    assertTrue(found.get("gain").asDouble() > 0.19, found.get("gain").toString());
    assertTrue(found.get("worst_loss").asDouble() < 0.11, found.get("worst_loss").toString());
  }
}
