package io.loupe.launch;

import static io.loupe.launch.Program.words;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A Spark standalone cluster on loopback: a master and two workers of one core, each a JVM. */
public final class Standalone implements AutoCloseable {
  /** The environment that keeps every part of Spark on loopback. */
  public static final Map<String, String> LOOPBACK =
      Map.of(
          "SPARK_LOCAL_IP", "127.0.0.1",
          "SPARK_LOCAL_HOSTNAME", "127.0.0.1",
          "SPARK_DAEMON_MEMORY", "256m",
          "SPARK_DAEMON_JAVA_OPTS",
              "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspark.master.rest.enabled=false");

  private static final int WORKERS = 2;

  private final Path home;
  private final int port;
  private final List<Program> daemons = new ArrayList<>();

  /** Starts the cluster from an installation of Spark, and waits until its workers have joined. */
  public Standalone(Path home) throws IOException {
    this.home = home;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    try {
      Program master = start("master.Master", "--port", port);
      master.await("master", () -> master.err().contains("ALIVE"));
      for (int i = 0; i < WORKERS; i++) {
        Path own = work().resolve("worker-" + i);
        start("worker.Worker", words("--cores 1 --memory 2g --work-dir"), own, url());
      }
      master.await("workers", () -> master.err().split("Registering worker", -1).length > WORKERS);
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  private Program start(String daemon, Object... arguments) {
    List<Object> command = new ArrayList<>();
    command.add(home.resolve("bin/spark-class"));
    command.add("org.apache.spark.deploy." + daemon);
    command.add(words("--host 127.0.0.1 --webui-port 0"));
    command.addAll(List.of(arguments));
    Program program = Program.start(home, LOOPBACK, command.toArray());
    daemons.add(program);
    return program;
  }

  public String url() {
    return "spark://127.0.0.1:" + port;
  }

  /** Returns the directory of the logs of executors and drivers. */
  Path work() {
    return home.resolve("work");
  }

  /** Returns a plain spark-submit to this cluster, with heaps of 1 GB. */
  public List<Object> submit() {
    List<Object> command = new ArrayList<>(List.of(home.resolve("bin/spark-submit")));
    command.addAll(words("--driver-memory 1g --executor-memory 1g --master " + url()));
    command.addAll(words("--conf spark.ui.enabled=false"));
    // No task starts until every executor is there, so that all of them take part.
    command.addAll(words("--conf spark.scheduler.minRegisteredResourcesRatio=1"));
    command.addAll(words("--conf spark.scheduler.maxRegisteredResourcesWaitingTime=5min"));
    command.addAll(words("--conf spark.cores.max=" + WORKERS));
    return command;
  }

  /** Waits for a condition, for as long as the master lives. */
  void await(String what, Program.Condition condition) {
    daemons.get(0).await(what, condition);
  }

  /** Kills the executor that started last; older children are launchers that have ended. */
  void killNewestExecutor() {
    daemons.stream()
        .flatMap(daemon -> daemon.handle().children())
        .max(Comparator.comparing(child -> child.info().startInstant().orElse(Instant.MIN)))
        .orElseThrow()
        .destroyForcibly();
  }

  @Override
  public void close() {
    daemons.forEach(Program::close);
  }
}
