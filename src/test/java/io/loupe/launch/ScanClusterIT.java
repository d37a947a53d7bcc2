package io.loupe.launch;

import static io.loupe.launch.Program.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.cli.ScanInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scan from the packaged jar, which must give what one local thread gives. */
class ScanClusterIT {
  private static final int POINTS = 1000;

  @TempDir static Path folder;
  private static Path home;
  private static List<String> job;
  private static JsonNode expected;

  @BeforeAll
  static void runOnOneThreadInOneGigabyte() throws IOException {
    home = Archive.home();
    List<String> rows =
        IntStream.range(0, POINTS)
            .mapToObj(
                i ->
                    "%s,%s,%s,50,52"
                        .formatted(i % 40, i / 40, 30 - 0.5 * (i % 40) - 0.02 * (i / 40.0)))
            .toList();
    job =
        Program.flatten(
            words("scan limit --contour --method mc --toys 2000 --json --points"),
            ScanInputs.table(folder, "x,y", rows));
    expected =
        Run.of(home, Map.of(), words("./submit --master local[1] --driver-memory 1g --"), job)
            .answer();
    assertEquals(POINTS, expected.get("points").size());
  }

  @Test
  void aKilledDriverResumesOnAClusterThatLosesAnExecutor() throws IOException {
    Path kept = folder.resolve("kept");
    try (Program driver = Program.start(home, Map.of(), "./submit", job, "--checkpoint", kept)) {
      driver.await("kept points", () -> points(kept) > 100);
      driver.handle().destroyForcibly();
      assertEquals(137, driver.finish().status());
    }
    long before = points(kept);
    try (Standalone cluster = new Standalone(SparkHome.current(folder.resolve("spark")));
        Program driver =
            Program.start(
                home,
                Standalone.LOOPBACK,
                cluster.submit(),
                System.getProperty("loupe.jar"),
                job,
                "--checkpoint",
                kept)) {
      driver.await("finished points", () -> points(kept) > before + 100);
      cluster.killNewestExecutor();
      Run run = driver.finish();
      assertEquals(expected, run.answer());
      assertEquals(before, run.json().at("/provenance/checkpoint/points_reused").asLong());
      assertTrue(run.json().at("/provenance/spark/tasks_lost").asInt() > 0, run.err());
    }
  }

  private static long points(Path checkpoint) throws IOException {
    if (!Files.isDirectory(checkpoint)) {
      return 0;
    }
    try (Stream<Path> files = Files.list(checkpoint)) {
      return files.filter(file -> file.toString().endsWith(".point")).count();
    }
  }
}
