package io.loupe.launch;

import static io.loupe.launch.Program.words;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a real cluster, which must give what one local thread gives. */
class StandaloneClusterIT {
  private static final long TOYS = 20_000_000;
  private static final String OPTIONS = "--method mc --json --toys " + TOYS;
  private static final List<String> JOB = words("interval conf/higgs-mass.conf " + OPTIONS);
  private static final String JAR = System.getProperty("loupe.jar");

  @TempDir static Path folder;
  private static Path home;
  private static Standalone cluster;
  private static JsonNode expected;

  @BeforeAll
  static void start() throws IOException {
    home = Archive.home();
    cluster = new Standalone(SparkHome.current(folder.resolve("spark")));
    expected = Run.of(home, Map.of(), words("./submit --master local[1] --"), JOB).answer();
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  private static Program submit(Object... more) {
    return Program.start(
        home,
        Standalone.LOOPBACK,
        cluster.submit(),
        example("standalone"),
        JAR,
        JOB,
        List.of(more));
  }

  @Test
  void bothExecutorsRunTheVectorKernel() throws IOException {
    try (Program driver = submit()) {
      Run run = driver.finish();
      assertEquals(expected, run.answer());
      JsonNode provenance = run.json().get("provenance");
      assertTrue(provenance.get("kernel").asText().matches("vector-[0-9]+"), provenance.toString());
      assertEquals(2, provenance.at("/spark/executors").asInt());
    }
  }

  @Test
  void aKilledExecutorLosesNothing() throws IOException {
    try (Program driver = submit("--partitions", 64)) {
      driver.await("finished task", () -> driver.err().contains("(8/64)"));
      cluster.killNewestExecutor();
      Run run = driver.finish();
      assertEquals(expected, run.answer());
      assertTrue(run.json().at("/provenance/spark/tasks_lost").asInt() > 0, run.err());
    }
  }

  @Test
  void aKilledDriverResumes() throws IOException {
    Path checkpoint = folder.resolve("killed");
    try (Program driver = submit("--checkpoint", checkpoint)) {
      driver.await("checkpoint", () -> kept(checkpoint) > 100_000);
      driver.handle().destroyForcibly();
      assertEquals(137, driver.finish().status());
    }
    long kept = kept(checkpoint);
    assertTrue(kept < TOYS && Files.exists(checkpoint.resolve("loupe.lock")));
    try (Program driver = submit("--checkpoint", checkpoint)) {
      Run run = driver.finish();
      assertEquals(expected, run.answer());
      assertEquals(kept, run.json().at("/provenance/checkpoint/toys_reused").asLong());
    }
  }

  /**
   * SIGTERM takes the path of Ctrl-C, which a shell may have told this JVM's children to ignore.
   */
  @Test
  void embeddedSparkListensOnLoopbackAndStopsQuietly() throws IOException {
    Path checkpoint = folder.resolve("stopped");
    List<String> job = words("./submit calibrate conf/higgs-mass.conf --toys 1e11 --checkpoint");
    try (Program driver = Program.start(home, Map.of(), job, checkpoint)) {
      driver.await("checkpoint", () -> kept(checkpoint) > 0);
      Sockets.assertLoopbackOnly(driver.handle());
      driver.handle().destroy();
      Run run = driver.finish();
      assertEquals(143, run.status());
      assertTrue(run.err().contains("the same command resumes"), run.err());
      assertFalse(run.err().matches("(?s).*(\tat |Exception|ERROR).*"), run.err());
    }
    assertFalse(Files.exists(checkpoint.resolve("loupe.lock")));
  }

  /** Hadoop's viewfs stands in for a remote file system: only Hadoop can open its URIs. */
  @Test
  void aDriverOnAWorkerReadsAndWritesUris() throws IOException {
    Path result = home.resolve("remote/out/result.json");
    Run.of(
            folder,
            Standalone.LOOPBACK,
            cluster.submit(),
            words("--deploy-mode cluster --conf spark.cores.max=1 --conf"),
            "spark.hadoop.fs.viewfs.mounttable.site.link./loupe=" + home.toUri(),
            JAR,
            words("interval viewfs://site/loupe/conf/higgs-mass.conf " + OPTIONS),
            words("--out viewfs://site/loupe/remote/out"),
            words("--checkpoint viewfs://site/loupe/remote/checkpoint"))
        .succeeded();
    cluster.await("result", () -> Files.exists(result) || driverFailed());
    assertTrue(Files.exists(result), driverLog());
    ObjectNode written = (ObjectNode) new ObjectMapper().readTree(result.toFile());
    assertEquals(expected, written.without("provenance"));
    assertEquals(TOYS, kept(home.resolve("remote/checkpoint")));
  }

  @Test
  void executorsLoadAUsersModelFromItsJar() throws IOException {
    Path jar = Example.build(folder);
    Run local = Run.of(home, Map.of(), "./submit", "--jars", jar, "--", Example.COMMAND);
    Run remote =
        Run.of(
            home,
            Standalone.LOOPBACK,
            cluster.submit(),
            example("slurm"),
            "--jars",
            jar,
            JAR,
            Example.COMMAND);
    assertEquals(local.answer(), remote.answer());
  }

  /** Returns the options that take an example of Spark properties, for workers of one core. */
  private static List<String> example(String name) {
    return words("--executor-cores 1 --properties-file conf/spark/" + name + ".properties");
  }

  private static boolean driverFailed() throws IOException {
    return driverLog().matches("(?s).*\n(error: |Exception in thread).*");
  }

  private static String driverLog() throws IOException {
    StringBuilder logs = new StringBuilder();
    for (String worker : List.of("worker-0", "worker-1")) {
      for (Path directory : list(cluster.work().resolve(worker))) {
        Path log = directory.resolve("stderr");
        if (directory.getFileName().toString().startsWith("driver") && Files.exists(log)) {
          logs.append(Files.readString(log, ISO_8859_1));
        }
      }
    }
    return logs.toString();
  }

  /** Returns the most toys in any snapshot. */
  private static long kept(Path checkpoint) throws IOException {
    Pattern name = Pattern.compile("-([0-9]+)-of-[0-9]+\\.toys$");
    return list(checkpoint).stream()
        .map(file -> name.matcher(file.toString()))
        .filter(Matcher::find)
        .mapToLong(found -> Long.parseLong(found.group(1)))
        .max()
        .orElse(0);
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.isDirectory(directory) ? Files.list(directory) : Stream.of()) {
      return files.toList();
    }
  }
}
