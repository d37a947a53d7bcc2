package io.loupe.cli;

import static io.loupe.cli.ScanInputs.codes;
import static io.loupe.cli.ScanInputs.scan;
import static io.loupe.cli.ScanInputs.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What scans read, refuse and write. */
class ScanTest {
  private static final String LIMITS = "scan limit --method asymptotic --points";
  private static final List<String> THREE = List.of("100,20,50,50", "200,15,50,50", "300,10,50,50");

  @TempDir Path folder;

  @Test
  void aPointThatFailsIsListedAndTheOthersFinish() throws IOException {
    Path points = table(folder, "m", List.of("100,20,50,50", "200,x,50,50", "300,20,50,50"));
    JsonNode result = scan(LIMITS, points);
    assertTrue(result.at("/points/1/error").asText().contains("p1.csv"), result.toString());
    assertTrue(result.at("/points/2/excluded/observed").asBoolean());
    assertEquals("[[100.0,100.0],[300.0,300.0]]", result.at("/excluded/observed").toString());
    assertTrue(codes(result).contains("points-failed"));
  }

  @Test
  void slipsAreRefusedBeforeAnyWork() throws IOException {
    Path points = table(folder, "m", THREE);
    Cli.run("scan limit poisson:1,3").assertRefused("needs points", "--mass");
    Cli.run("scan limit conf/one-bin.txt --mass 1,2").assertRefused("same model", "$MASS");
    Cli.run("scan limit conf/one-bin.txt --points", points).assertRefused("leave INPUT out");
    Cli.run(LIMITS, points, "--level 2").assertRefused("--level");
    Files.writeString(folder.resolve("bare.csv"), "mass\n100\n");
    Cli.run(LIMITS, folder.resolve("bare.csv")).assertRefused("no column 'input'");
    Cli.run(LIMITS, points, "--at 0").assertRefused("--at");
    Cli.run(LIMITS, points, "--cross-section sigma").assertRefused("no column 'sigma'");
    Files.writeString(points, "m,input\n100,p0.csv\n2OO,p1.csv\n");
    Cli.run(LIMITS, points).assertRefused("line 3", "2OO");
    Files.writeString(points, "m,input\n100,p0.csv\n200,p7.csv\n");
    Cli.run(LIMITS, points).assertRefused("line 3", "p7.csv", "does not exist");
  }

  @Test
  void aColumnTurnsLimitsIntoCrossSectionsAndOutWritesASubmission() throws IOException {
    Path points = table(folder, "m [GeV],xsec [pb]", List.of("100,8,20,50,50", "200,0.5,10,50,50"));
    Path stale = Files.createDirectories(folder.resolve("out/hepdata")).resolve("table12.yaml");
    Files.writeString(stale, "");
    JsonNode result = scan(LIMITS, points, "--cross-section xsec --out", folder.resolve("out"));
    assertEquals("[\"m [GeV]\"]", result.get("labels").toString());
    JsonNode point = result.at("/points/1");
    assertEquals(
        0.5 * point.at("/result/statistics/cls/observed").asDouble(),
        point.at("/cross_section/observed").asDouble());
    String submitted = Files.readString(stale.resolveSibling("table2.yaml"));
    assertTrue(submitted.contains("{name: \"xsec\", units: \"pb\"}"), submitted);
    assertFalse(Files.exists(stale));
  }

  @Test
  void textThatTellsPointsApartMakesSlices() throws IOException {
    Path points =
        table(
            folder,
            "m,kind",
            List.of("1,a,20,50,50", "2,a,20,50,50", "1,b,2,50,50", "2,b,2,50,50"));
    JsonNode slices = scan(LIMITS, points).get("slices");
    assertEquals("[[1.0,2.0]]", slices.at("/0/excluded/observed").toString());
    assertEquals("b", slices.at("/1/fixed/kind").asText());
    assertEquals("[]", slices.at("/1/excluded/observed").toString());
  }

  @Test
  void aCheckpointKeepsPointsSoThatOnlyNewOnesCost() throws IOException {
    Path kept = folder.resolve("kept");
    scan(LIMITS, table(folder, "m", THREE.subList(0, 2)), "--checkpoint", kept);
    Path points = table(folder, "m", THREE);
    JsonNode resumed = scan(LIMITS, points, "--checkpoint", kept);
    assertEquals(2, resumed.at("/provenance/checkpoint/points_reused").asInt());
    assertEquals(1, resumed.at("/provenance/checkpoint/points_computed").asInt());
    assertEquals(Cli.withoutProvenance(scan(LIMITS, points)), Cli.withoutProvenance(resumed));

    Files.writeString(folder.resolve("p0.csv"), "signal,background,observed\n20,50,51\n");
    JsonNode edited = scan(LIMITS, points, "--checkpoint", kept);
    assertEquals(1, edited.at("/provenance/checkpoint/points_computed").asInt());
    assertNotEquals(resumed.at("/points/0"), edited.at("/points/0"));
  }

  @Test
  void aStoredCheckpointStillServesAndADamagedPointIsRedone() throws IOException {
    Path stored = Path.of("src/test/resources/format-1/checkpoint-scan");
    List<Path> files;
    try (Stream<Path> listed = Files.list(stored.resolve("kept"))) {
      files = listed.sorted().toList();
    }
    for (Path file : files) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
    Path torn =
        folder.resolve(
            files.stream()
                .filter(file -> file.toString().endsWith(".point"))
                .findFirst()
                .orElseThrow()
                .getFileName());
    Files.write(torn, Arrays.copyOf(Files.readAllBytes(torn), 100));
    JsonNode checkpoint =
        scan(LIMITS, stored.resolve("points.csv"), "--checkpoint", folder)
            .at("/provenance/checkpoint");
    assertEquals(1, checkpoint.get("points_reused").asInt());
    assertEquals(torn.getFileName().toString(), checkpoint.at("/damaged/0").asText());
  }

  @Test
  void differentBackgroundsHaveLocalValuesAndNoGlobalOne() throws IOException {
    JsonNode result =
        scan("scan significance --points", table(folder, "m", List.of("1,1,3,7", "2,1,4,7")));
    // P(N ≥ 7) for a mean of 3.
    assertEquals(0.0335085, result.at("/points/0/result/statistics/lrs/p").asDouble(), 1e-6);
    assertFalse(result.has("global"));
    assertTrue(result.get("global_refused").asText().contains("backgrounds"));
    assertTrue(codes(result).contains("no-global-p"));
  }
}
