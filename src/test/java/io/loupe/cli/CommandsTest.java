package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Examples;
import io.loupe.NeedsShared;
import io.loupe.Shared;
import io.loupe.Slow;
import io.loupe.report.Browser;
import io.loupe.spark.Cluster;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands from end to end, through one embedded Spark. */
class CommandsTest {
  private static final Cluster SPARK = new Cluster();

  /** Two bins, one background with a 20% uncertainty, and whatever the measurement adds. */
  private static final String WORKSPACE =
      """
      {"channels": [{"name": "c", "samples": [
        {"name": "s", "data": [4, 1.5], "modifiers": [{"name": "mu", "type": "normfactor", "data": null}]},
        {"name": "b", "data": [6, 9], "modifiers": [{"name": "rate", "type": "normsys", "data": {"hi": 1.2, "lo": 0.8}}]}]}],
       "observations": [{"name": "c", "data": [11, 8]}],
       "measurements": [{"name": "m", "config": {"poi": "mu", "parameters": [PARAMETERS]}}], "version": "1.0.0"}
      """;

  @TempDir Path directory;

  @BeforeAll
  static void start() {
    SPARK.context();
  }

  @AfterAll
  static void stop() {
    SPARK.close();
  }

  private Path workspace(String parameters) throws IOException {
    return Files.writeString(
        directory.resolve("w.json"), WORKSPACE.replace("PARAMETERS", parameters));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interval conf/higgs-mass.conf --toys 123457",
        "interval conf/wimp.conf --toys 20011",
        "limit conf/higgs-mass.conf --toys 20011",
        "significance conf/bump-hunt.conf --toys 5003"
      })
  void noDigitDependsOnThePartitions(String line) {
    JsonNode one = Cli.withoutProvenance(Cli.json(line, "--partitions 1"));
    assertEquals(one, Cli.withoutProvenance(Cli.json(line, "--partitions 37")));
  }

  @Test
  void nuisanceToysDoNotDependOnThePartitionsButOnTheSeed() throws IOException {
    Object[] line = {"interval", workspace(""), "--toys 5000 --focus gaussian:0,1"};
    JsonNode one = Cli.withoutProvenance(Cli.json(line[0], line[1], line[2], "--partitions 1"));
    assertEquals(one, Cli.withoutProvenance(Cli.json(line[0], line[1], line[2], "--partitions 5")));
    assertNotEquals(
        one.get("statistics"), Cli.json(line[0], line[1], line[2], "--seed 2").get("statistics"));
  }

  /**
   * The check's 8,000 toys err by 0.0052 and the calibration by less: 0.03 is over four of both.
   */
  @Test
  @Slow
  void reweightingCoversOnAnAnglesSeam() {
    JsonNode result = Cli.json("calibrate conf/phase.conf --method reweight --toys 1e5 --at 0");
    for (JsonNode row : result.at("/calibration/check")) {
      assertEquals(
          row.get("level").asDouble(), row.get("coverage").asDouble(), 0.03, row.toString());
    }
    assertEquals("[]", result.get("warnings").toString());
  }

  @Test
  void anOpenRangeIsWideEnoughNotToMatter() {
    // Feldman and Cousins, Phys. Rev. D 57 (1998) 3873, Table IV.
    JsonNode result = Cli.json("interval poisson:1,3 --observed 6 --level 90%");
    assertArrayEquals(
        new double[] {0.15, 8.47},
        Shared.doubles(result.at("/statistics/lrs/sets/0/pieces/0")),
        0.01);
    assertEquals("exact", result.at("/calibration/method").asText());
    assertTrue(result.get("warnings").isEmpty());
    assertFalse(result.get("provenance").has("spark"));
    JsonNode scaled = Cli.json("interval poisson:1e-6,3 --observed 6 --level 90%");
    assertEquals(8.47e6, scaled.at("/statistics/lrs/sets/0/pieces/0/1").asDouble(), 1e4);
  }

  @Test
  void theLocaleChangesNothing() {
    String line = "interval poisson:1.5,3.25 --observed 6 --focus gaussian:1.5,2";
    String plain = Cli.run(line).out();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(plain, Cli.run(line).out());
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aSavedCalibrationGivesTheSameSetsWithoutToys() {
    Cli.json("calibrate conf/higgs-mass.conf --toys 5e4 --out", directory);
    JsonNode saved = Cli.json("interval conf/higgs-mass.conf --asimov 2 --calibration", directory);
    assertEquals(
        Cli.withoutProvenance(Cli.json("interval conf/higgs-mass.conf --asimov 2 --toys 5e4")),
        Cli.withoutProvenance(saved));
    assertFalse(saved.get("provenance").has("spark"));
    String line = "interval conf/higgs-mass.conf";
    Cli.run(line, "--range 0:9 --calibration", directory).assertRefused("range 0:10");
    Cli.run(line, "--padding 0 --calibration", directory).assertRefused("padding of 1");
    Cli.run(line, "--focus gaussian:1,2 --calibration", directory).assertRefused("another focus");
    Cli.run(line, "--level 0.9 --calibration", directory).assertRefused("without 90%");
    Cli.run("interval conf/higgs-visible-mass.conf --calibration", directory)
        .assertRefused("another model");
  }

  @Test
  void aProfiledCalibrationBelongsToItsData() throws IOException {
    Path workspace = workspace("");
    Path out = directory.resolve("out");
    Cli.json("calibrate", workspace, "--toys 3000 --out", out);
    assertEquals(
        3000,
        Cli.json("interval", workspace, "--calibration", out).at("/calibration/toys").asInt());
    Cli.run("interval", workspace, "--observed 12,8 --calibration", out)
        .assertRefused("other observed data");
  }

  @Test
  void aWorkspaceWithNothingFreeIsItsTemplates() throws IOException {
    Path csv =
        Files.writeString(
            directory.resolve("t.csv"), "signal,background,observed\n4,6,11\n1.5,9,8\n");
    String options = "--range 0:10 --focus gaussian:0,1";
    assertEquals(
        Cli.json("interval", csv, options).get("statistics"),
        Cli.json("interval", workspace("{\"name\": \"rate\", \"fixed\": true}"), options)
            .get("statistics"));
  }

  /** Toys with every way of taking the nuisance parameter, against each other method. */
  @ParameterizedTest
  @ValueSource(strings = {"profiled", "nominal", "prior"})
  void reweightingAgreesWithPlainToys(String mode) throws IOException {
    Path workspace = workspace("");
    String options = "--range 0:4 --focus gaussian:0,1 --at 0,1,2 --nuisances " + mode;
    JsonNode plain =
        Cli.json("calibrate", workspace, options, "--method mc --grid 5 --toys 5e4")
            .get("statistics");
    JsonNode pooled =
        Cli.json("calibrate", workspace, options, "--method reweight --toys 3e4").get("statistics");
    for (String name : List.of("lrs", "focused")) {
      for (String cell : List.of("/0/0", "/0/1", "/0/2", "/1/0", "/1/1", "/1/2")) {
        double error =
            Math.hypot(
                plain.get(name).at("/errors" + cell).asDouble(),
                pooled.get(name).at("/errors" + cell).asDouble());
        // 36 comparisons at 4.5 errors: 3 seeds in 10,000 fail. The 0.01 is the interpolated
        // profile's.
        assertEquals(
            plain.get(name).at("/critical" + cell).asDouble(),
            pooled.get(name).at("/critical" + cell).asDouble(),
            4.5 * error + 0.01,
            name + cell);
      }
    }
  }

  @Test
  @NeedsShared
  void aToyLimitAgreesWithCombinesPublishedOne() {
    // HybridNew --LHCmode LHC-limits gives 1.910 ± 0.039 in Combine's manual; the asymptotic limit
    // is 1.63.
    JsonNode cls =
        Cli.json("limit", Shared.path("data/datacards/realistic-counting-experiment.txt"))
            .at("/statistics/cls");
    assertEquals(
        1.910,
        cls.get("observed").asDouble(),
        3.5 * Math.hypot(0.039, cls.get("observed_error").asDouble()));
  }

  @Test
  void toysHoldTheirCountsAndStatistics() {
    Cli.json("toys conf/higgs-mass.conf --toys 1000 --out", directory);
    Dataset<Row> toys = SPARK.session().read().parquet(directory.resolve("toys").toString());
    assertArrayEquals(new String[] {"mu", "counts", "lrs", "wide", "narrow"}, toys.columns());
    List<Row> rows = toys.collectAsList();
    assertEquals(1000, rows.size());
    TestStatistics statistics = Examples.higgs("higgs-mass");
    for (Row row : rows) {
      Evaluation again =
          statistics.evaluate(
              row.<Double>getList(1).stream().mapToDouble(Double::doubleValue).toArray());
      for (int k = 0; k < 3; k++) {
        assertEquals(again.value(k, row.getDouble(0)), row.getDouble(2 + k), 1e-6);
      }
    }
  }

  @Test
  void everyReportDrawsInABrowser() throws IOException {
    Object[][] lines = {
      {"interval conf/wimp.conf --toys 2e4 --focus </script><b>x=gaussian:0,3"},
      {"calibrate poisson:1,3"},
      {"fit", workspace("")},
      {"limit conf/bump-hunt.conf --method asymptotic"},
      {"significance conf/higgs-mass.conf --method asymptotic"}
    };
    for (Object[] line : lines) {
      Cli.json(line[0], line.length > 1 ? line[1] : "--seed 1", "--out", directory);
      assertTrue(Browser.check(directory.resolve("report.html")) > 0);
      assertTrue(Files.exists(directory.resolve("result.json")));
    }
  }
}
