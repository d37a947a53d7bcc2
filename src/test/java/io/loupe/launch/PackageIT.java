package io.loupe.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.report.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar and the archive, as {@code mvn package} leaves them. */
class PackageIT {
  @TempDir static Path folder;
  private static Path submit;

  @BeforeAll
  static void unpackTheArchive() throws IOException {
    submit = Archive.home().resolve("submit");
  }

  @Test
  void everyLibraryInTheJarIsRelocated() throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty("loupe.jar"))) {
      List<String> strays =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("io/loupe/"))
              .toList();
      assertEquals(List.of(), strays);
    }
  }

  @Test
  void theArchiveGivesFeldmanAndCousinsIntervalAndItsReport() throws IOException {
    String command = "\"$0\" interval poisson:1,3 --observed 6 --level 0.9 --json --out result";
    JsonNode result = Run.of(folder, Map.of(), "bash", "-c", command, submit).json();
    // Table IV of arXiv:physics/9711021, which has two decimals.
    assertEquals(0.15, result.at("/statistics/lrs/sets/0/pieces/0/0").asDouble(), 0.01);
    assertEquals(8.47, result.at("/statistics/lrs/sets/0/pieces/0/1").asDouble(), 0.01);
    assertTrue(Browser.check(folder.resolve("result/report.html")) > 0);
  }

  @Test
  void badInputKeepsItsExitStatusThroughSparkSubmit() {
    Run run = Run.of(folder, Map.of(), submit, "--master", "local[1]", "--", "fit", "absent.csv");
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()), run.err());
    assertTrue(run.err().contains("absent.csv"), run.err());
  }
}
