package io.loupe.launch;

import static io.loupe.launch.Program.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fresh clone of what is committed builds itself and runs, with one answer on every JDK. */
class CloneClusterIT {
  /** The newest Java that this Spark supports. */
  private static final int NEWEST = 25;

  private static final List<String> JOB =
      words("./submit interval conf/higgs-mass.conf --toys 1e5 --json");

  @TempDir Path folder;

  @Test
  void onThisJdkAndOnTheNewest() throws IOException {
    assumeTrue(Files.exists(Path.of(".git")), "skipped: needs a git checkout");
    JsonNode answer = cloneAndRun(Path.of(System.getProperty("java.home")));
    assertEquals(3, answer.get("statistics").size());
    Optional<Path> newest = newestJdk();
    assumeTrue(newest.isPresent(), "skipped: needs a newer JDK; give -Dloupe.newest.jdk=DIR");
    assertEquals(answer, cloneAndRun(newest.get()));
  }

  private JsonNode cloneAndRun(Path jdk) throws IOException {
    Path clone = folder.resolve("a clone on " + feature(jdk));
    String url = "file://" + Path.of("").toAbsolutePath();
    Run.of(folder, Map.of(), words("git clone --quiet --depth 1"), url, clone).succeeded();
    Run run = Run.of(clone, Map.of("JAVA_HOME", jdk.toString()), JOB);
    JsonNode provenance = run.json().get("provenance");
    assertEquals(feature(jdk), Runtime.Version.parse(provenance.get("java").asText()).feature());
    assertTrue(provenance.get("kernel").asText().startsWith("vector"), provenance.toString());
    return run.answer();
  }

  /** Looks beside the JDK that runs the tests, unless one is named. */
  private static Optional<Path> newestJdk() throws IOException {
    String named = System.getProperty("loupe.newest.jdk");
    if (named != null) {
      return Optional.of(Path.of(named));
    }
    try (Stream<Path> beside = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      return beside
          .filter(
              jdk -> Files.exists(jdk.resolve("bin/javac")) && Files.exists(jdk.resolve("release")))
          .filter(jdk -> feature(jdk) > Runtime.version().feature() && feature(jdk) <= NEWEST)
          .max(Comparator.comparingInt(CloneClusterIT::feature));
    }
  }

  private static int feature(Path jdk) {
    try {
      String release = Files.readString(jdk.resolve("release"));
      return Integer.parseInt(release.replaceFirst("(?s).*\\bJAVA_VERSION=\"([0-9]+).*", "$1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
