package io.loupe.cli;

import static io.loupe.cli.ScanInputs.scan;
import static io.loupe.cli.ScanInputs.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.Slow;
import io.loupe.io.json.Json;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scans against references, and against the single commands. */
@Slow
class ScanAnswersTest {
  @TempDir Path folder;

  private static void assertCurves(JsonNode expected, JsonNode found, double relative) {
    for (String curve :
        List.of(
            "/observed",
            "/expected/0",
            "/expected/1",
            "/expected/2",
            "/expected/3",
            "/expected/4")) {
      double value = expected.requiredAt(curve).asDouble();
      assertEquals(value, found.requiredAt(curve).asDouble(), relative * value, curve);
    }
  }

  @Test
  @NeedsShared
  void theTrileptonSearchHasPyhfsValuesOfCls() {
    JsonNode reference =
        Json.parse(Document.read(Location.of(Shared.path("reference/scan.json").toString())))
            .get("trilepton");
    JsonNode result =
        scan(
            "scan limit --method asymptotic",
            Shared.path(reference.get("workspace").asText()),
            "--patch",
            Shared.path(reference.get("patch").asText()));
    assertEquals(reference.get("labels"), result.get("labels"));
    assertEquals(64, result.get("points").size());
    for (int i = 0; i < 64; i++) {
      JsonNode point = result.get("points").get(i);
      assertEquals(reference.at("/points/" + i + "/values"), point.get("values"));
      assertCurves(
          reference.at("/points/" + i + "/cls_at_1"),
          point.at("/result/statistics/cls/at/0"),
          0.02);
    }
    // z is 3.624 at (250, 1) and 1.561 at (350, 0), so it is 1.645 at 345.9.
    assertEquals(345.9, result.at("/contours/observed/0/0/0").asDouble(), 0.5);
  }

  @Test
  void aCardHasItsLimitsAtFiveMasses() {
    JsonNode reference = Reference.json("resonance.json").get("limits");
    JsonNode points =
        scan("scan limit conf/resonance.txt --mass 110:150:5 --method asymptotic").get("points");
    assertEquals(5, points.size());
    points.forEach(
        point ->
            assertCurves(
                reference.get(point.get("name").asText()),
                point.at("/result/statistics/cls"),
                0.005));
  }

  /** Correct code misses one of these 12 by 4.5 errors for 8 seeds in 100,000. */
  @Test
  void bumpsHaveTheirLocalAndGlobalValues() {
    JsonNode reference = Reference.json("bumps.json");
    JsonNode result = scan("scan significance --points conf/bumps/points.csv --out", folder);
    assertEquals(11, result.get("points").size());
    for (int i = 0; i < 11; i++) {
      JsonNode local = result.at("/points/" + i + "/result/statistics/lrs");
      assertWithinErrors(
          reference.get("local_p").get(i).asDouble(), reference.get("toys").asDouble(), local);
    }
    assertWithinErrors(
        reference.get("global_p").asDouble(),
        reference.get("toys").asDouble(),
        result.get("global"));
  }

  private static void assertWithinErrors(double p, double toys, JsonNode found) {
    double error = Math.hypot(Math.sqrt(p * (1 - p) / toys), found.get("p_error").asDouble());
    assertEquals(p, found.get("p").asDouble(), 4.5 * error + 1e-9);
  }

  /** One point has its toys spread over the cores, and many are each run in a task. */
  @ParameterizedTest
  @ValueSource(
      strings = {"limit --at 1", "significance", "interval --focus gaussian:0,1 --grid 20"})
  void aPointEqualsItsSingleRun(String command) throws IOException {
    String options = command + " --method mc --toys 4000 --seed 7";
    for (int count : new int[] {1, Runtime.getRuntime().availableProcessors()}) {
      Path points =
          table(
              folder,
              "m",
              IntStream.range(0, count).mapToObj(i -> i + "," + (5 + i) + ",20,24").toList());
      JsonNode result = scan("scan " + options, "--points", points, "--out", folder.resolve("out"));
      assertEquals(
          Cli.withoutProvenance(Cli.json(options, folder.resolve("p0.csv"))),
          result.at("/points/0/result"));
    }
  }

  @Test
  void aPatchEqualsItsSingleRunAndADigestIsChecked() throws IOException {
    String patch =
        "{'metadata': {'name': '%s', 'values': [%s, 'wino']}, 'patch': [{'op': 'replace', 'path': '/channels/0/samples/0/data/0', 'value': %2$s}]}";
    String text =
        "{'metadata': {'labels': ['m', 'kind'], 'digests': {'sha256': '00'}}, 'patches': [%s, %s]}"
            .formatted(patch.formatted("low", 4), patch.formatted("high", 9));
    Path set = Files.writeString(folder.resolve("set.json"), text.replace('\'', '"'));
    String command = "limit conf/two-regions.json --method asymptotic --at 1 --patch";
    Cli.run("scan " + command, set).assertRefused("another workspace", "--ignore-digest");
    JsonNode point = scan("scan " + command, set, "--ignore-digest").at("/points/1");
    assertEquals("[9.0,\"wino\"]", point.get("values").toString());
    assertEquals(
        Cli.withoutProvenance(Cli.json(command, set, "--ignore-digest --patch-name high")),
        point.get("result"));
  }

  /**
   * With no events over no background to speak of, CLs = exp(−s), so 3 signal events are the edge.
   * The formulas put it under 2, and the sums must move it past points that were first left out.
   */
  @Test
  void aContourIsCalibratedOnlyWhereItLies() throws IOException {
    List<String> rows =
        IntStream.range(0, 60)
            .mapToObj(i -> "%s,%s,%1$s,0.001,0".formatted(0.25 * (1 + Math.floorDiv(i, 2)), i % 2))
            .toList();
    JsonNode result =
        scan(
            "scan limit --contour --points",
            table(folder, "s,y", rows),
            "--out",
            folder.resolve("out"));
    assertEquals(-Math.log(0.05), result.at("/contours/observed/0/0/0").asDouble(), 0.002);
    assertTrue(result.at("/contours/asymptotic/observed/0/0/0").asDouble() < 2.1);
    assertEquals("exact", result.at("/points/22/excluded/method").asText());
    JsonNode far = result.at("/points/59");
    assertTrue(far.at("/excluded/observed").asBoolean());
    assertEquals("asymptotic", far.at("/excluded/method").asText());
    assertEquals("asymptotic", far.at("/result/statistics/cls/at/0/method").asText());
  }
}
