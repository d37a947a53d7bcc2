package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A p from toys may miss by 4.5 of its errors, which chance does once in 150,000 comparisons. */
class GoodnessCommandTest {
  @TempDir Path folder;

  private static JsonNode saturated(JsonNode result) {
    return result.requiredAt("/statistics/saturated");
  }

  private static String codes(JsonNode result) {
    return result
        .required("warning_codes")
        .valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.joining(" "));
  }

  private static void assertP(double expected, JsonNode result) {
    JsonNode found = saturated(result);
    assertEquals(expected, found.get("p").asDouble(), 4.5 * found.get("p_error").asDouble() + 1e-5);
  }

  /** Writes a workspace of three bins, with a signal in the last. */
  private Path workspace(String modifiers, String parameters) throws IOException {
    return Files.writeString(
        folder.resolve("workspace.json"),
        """
        {"version": "1.0.0",
         "channels": [{"name": "main", "samples": [
           {"name": "signal", "data": [0, 0, 300],
            "modifiers": [{"name": "mu", "type": "normfactor", "data": null}]},
           {"name": "background", "data": [1000, 1000, 1000], "modifiers": [%s]}]}],
         "observations": [{"name": "main", "data": [1040, 960, 1600]}],
         "measurements": [{"name": "all", "config": {"poi": "mu", "parameters": [%s]}}]}
        """
            .formatted(modifiers, parameters));
  }

  /** The values are 2[ν − n + n ln(n/ν)] or x², and p a sum of Poisson terms or a normal tail. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "poisson:1,3 --observed 0                     | 6        | 1 | 0.049787 | ''",
        "poisson:1,3 --observed 6 --at 0              | 2.317766 | 1 | 0.133705 | ''",
        "poisson:1,3 --observed 6                     | 0        | 0 | 1 | no-degrees-of-freedom",
        "poisson:1,0 --observed 0                     | 0        | 0 | 1 | no-degrees-of-freedom",
        "poisson:1,3 --observed 2.5                   | 0.088392 | 1 | 0.423190 | fractional-counts",
        "poisson:1,0 --observed 2 --at 0              | Infinity | 1 | 0 | p-is-zero",
        "poisson:1,3 --observed 0 --method asymptotic | 6  | 1 | 0.014306 | asymptotics-doubtful",
        "gaussian:2 --observed -4                     | 4        | 1 | 0.022750 | ''",
        "gaussian:2 --observed -4 --method asymptotic | 4        | 1 | 0.045500 | ''",
        "gaussian:2 --observed 4 --method asymptotic  | 0        | 0 | 1 | no-degrees-of-freedom",
        "gaussian:2 --observed 4 --range -20:2        | 1        | 1 | 0.158655 | range-cuts-fit",
        "conf/eft.conf --asimov 0.5,0.2 --toys 100    | 0        | 4 | 1 | ''",
      })
  void edgesHaveTheirKnownAnswers(
      String arguments, double value, int degrees, double p, String warnings) {
    JsonNode result = Cli.json("goodness", arguments);
    assertEquals(value, saturated(result).get("value").asDouble(), 1e-6);
    assertEquals(degrees, saturated(result).get("degrees_of_freedom").asInt());
    assertP(p, result);
    assertEquals(warnings, codes(result));
  }

  /** Two bins of 1040 and 960 about 1000 give 3.200854, and χ²(2) has the tail exp(−x/2). */
  @Test
  void theDrawnDataOfFixedParametersDoNotBiasP() throws IOException {
    Path file =
        workspace(
            """
            {"name": "scale", "type": "normsys", "data": {"hi": 1.1, "lo": 0.9}},
            {"name": "stat", "type": "shapesys", "data": [100, 100, 100]}""",
            """
            {"name": "scale", "fixed": true}, {"name": "stat", "fixed": true}""");
    JsonNode result = Cli.json("goodness", file);
    assertEquals(3.200854, saturated(result).get("value").asDouble(), 1e-6);
    assertP(Math.exp(-3.200854 / 2), result);
    assertFalse(result.has("constraints"));
  }

  @ParameterizedTest
  @CsvSource({
    "normfactor, 1", // one more parameter
    "normfactor normfactor, 1", // two that do the same
    "shapefactor, 0", // more parameters than bins
  })
  void degreesOfFreedomCountWhatParametersCanDo(String types, int degrees) throws IOException {
    String[] each = types.split(" ", -1);
    String modifiers =
        IntStream.range(0, each.length)
            .mapToObj(
                i -> "{\"name\": \"k%s\", \"type\": \"%s\", \"data\": null}".formatted(i, each[i]))
            .collect(Collectors.joining(","));
    JsonNode result = Cli.json("goodness", workspace(modifiers, ""), "--method asymptotic");
    assertEquals(degrees, saturated(result).get("degrees_of_freedom").asInt());
  }

  /** Bins that expect 6 are fine one by one, but 400 of them shift χ² by 0.4σ. */
  @ParameterizedTest
  @CsvSource({"4, ''", "400, asymptotics-doubtful"})
  void chiSquareIsDoubtedWhereSmallShiftsAddUp(int bins, String warnings) throws IOException {
    String rows = String.join("", Collections.nCopies(bins / 2, "1,5,4\n1,5,8\n"));
    Path file =
        Files.writeString(folder.resolve("t.csv"), "signal,background,observed\n0,0,0\n" + rows);
    JsonNode result = Cli.json("goodness", file, "--method asymptotic");
    assertEquals(bins - 1, saturated(result).get("degrees_of_freedom").asInt());
    assertEquals(warnings, codes(result));
  }

  @Test
  void theChoiceOfAParameterOfInterestChangesNothing() {
    String command = "goodness conf/eft.conf --observed 70,30,25,6,9,1 --toys 300";
    JsonNode joint = saturated(Cli.json(command));
    JsonNode profiled = saturated(Cli.json(command, "--poi cw"));
    assertEquals(joint.get("value").asDouble(), profiled.get("value").asDouble(), 1e-6);
    assertEquals(joint.get("degrees_of_freedom"), profiled.get("degrees_of_freedom"));
    // The seed is the same, and so are the toys.
    assertEquals(joint.get("p"), profiled.get("p"));
  }

  @Test
  void aPBeyondTheToysIsABound() {
    Cli run = Cli.run("goodness poisson:1,3 --observed 30 --at 0 --toys 1000");
    assertTrue(run.out().contains("p < 0.003"), run.out());
    assertTrue(run.err().contains("only an upper bound"), run.err());
  }

  @Slow
  @Test
  void digitsDependOnTheSeedAloneAndSharesAddUp() throws IOException {
    String command = "goodness conf/two-regions.txt --toys ";
    JsonNode result = Cli.json(command + "700 --partitions 1 --out", folder.resolve("out"));
    Cli.json(command + "300 --partitions 2 --checkpoint", folder.resolve("kept"));
    JsonNode resumed =
        Cli.json(command + "700 --partitions 5 --checkpoint", folder.resolve("kept"));
    for (String key : List.of("statistics", "channels", "constraints")) {
      assertEquals(result.required(key), resumed.required(key));
    }
    assertNotEquals(result.get("channels"), Cli.json(command + "700 --seed 2").get("channels"));
    assertEquals(
        List.of("low", "high", "control"), result.get("channels").findValuesAsText("name"));
    assertEquals(
        saturated(result).get("value").asDouble(),
        result.get("channels").findValues("value").stream().mapToDouble(JsonNode::asDouble).sum()
            + result.at("/constraints/value").asDouble(),
        1e-12);
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("700 toys"));
  }

  @Test
  void whatCannotBeTestedIsRefused() {
    Cli.run("goodness conf/bump-hunt.conf").assertRefused("no bins", "templates");
    Cli.run("goodness poisson:1,3").assertRefused("holds no data");
    Cli.run("goodness poisson:1,3 --observed 2 --method qr").assertRefused("qr", "asymptotic");
    Cli.run("goodness poisson:1,3 --observed 2 --at 0,1").assertRefused("tests one");
    Cli.run("goodness poisson:1,3 --observed 2 --at 5 --range 0:1").assertRefused("outside");
  }

  /** The values are from tight fits of pyhf 0.7.6's likelihood. */
  @Slow
  @NeedsShared
  @ParameterizedTest
  @CsvSource({
    "agc-ttbar, 1.8010492, 21",
    "ttz, 2.7514638, 3",
    "1lbb, 4.93177, 10",
    "ewkinos, 62.79128, 37",
    "trilepton, 1.14177, 1",
    "sbottom, 3.51343, 5", // the bound holds the parameter of interest
    "displaced, 1.11595, 3", // and here too
  })
  void publishedWorkspacesMatchPyhf(String name, double value, int degrees) {
    JsonNode entry = Reference.json("workspaces.json").get(name);
    String patch =
        (entry.has("patch") ? " --patch " + Shared.path(entry.get("patch").asText()) : "")
            + (entry.has("patch_name") ? " --patch-name " + entry.get("patch_name").asText() : "");
    JsonNode result =
        Cli.json(
            "goodness",
            Shared.path(entry.get("workspace").asText()),
            "--method asymptotic" + patch);
    assertEquals(value, saturated(result).get("value").asDouble(), 1e-4);
    assertEquals(degrees, saturated(result).get("degrees_of_freedom").asInt());
  }
}
