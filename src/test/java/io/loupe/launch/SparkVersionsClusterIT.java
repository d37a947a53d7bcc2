package io.loupe.launch;

import static io.loupe.launch.Program.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One jar on Spark 3.5 for Scala 2.12, beside the Spark that it was built against. */
class SparkVersionsClusterIT {
  @TempDir static Path folder;
  private static Path home;
  private static Path previous;

  @BeforeAll
  static void layOut() throws IOException {
    home = Archive.home();
    previous = SparkHome.previous(folder.resolve("spark-3.5"));
  }

  @Test
  void aPlainSubmitToAnOldClusterGivesTheSameAnswerFromTheVectorKernel() throws IOException {
    List<String> job = words("interval conf/higgs-mass.conf --toys 1e5 --partitions 40 --json");
    JsonNode expected = Run.of(home, Map.of(), "./submit", job).answer();
    try (Standalone cluster = new Standalone(previous)) {
      Run run = Run.of(home, Standalone.LOOPBACK, cluster.submit(), "lib/loupe.jar", job);
      assertEquals(expected, run.answer());
      JsonNode provenance = run.json().get("provenance");
      assertTrue(provenance.at("/spark/version").asText().startsWith("3.5."));
      assertTrue(provenance.get("kernel").asText().matches("vector-[0-9]+"), provenance.toString());
    }
  }

  @Test
  void theScriptWritesToysThroughSparkHome() throws IOException {
    Run run = onPrevious("toys conf/higgs-mass.conf --toys 1e4 --out toys --json");
    assertEquals(10_000, run.json().get("toys").asInt());
    assertTrue(Files.exists(home.resolve("toys/toys/_SUCCESS")));
    assertFalse(run.err().contains(" INFO "), run.err());
  }

  @Test
  void bothBinEventsAlike() throws IOException {
    String job = "templates conf/synthetic-events.conf --out ";
    Run.of(home, Map.of(), "./submit", words(job + "new")).succeeded();
    onPrevious(job + "old").succeeded();
    assertEquals(
        Files.readString(home.resolve("new/templates.csv")),
        Files.readString(home.resolve("old/templates.csv")));
  }

  private static Run onPrevious(String job) {
    return Run.of(home, Map.of("SPARK_HOME", previous.toString()), "./submit", words(job));
  }
}
