package io.loupe.benchmark;

import static io.loupe.launch.Program.words;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Loupe;
import io.loupe.Shared;
import io.loupe.launch.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The paper's mc budget of 1.35 million toys, and 100 and 1,000 times that, on two executors with
 * heaps of 1 GB; and the paper's qr with 9,000. It prints the time, the driver's memory, the sets,
 * and the mean squared difference of the critical values from those of the largest budget. Takes
 * that budget, 1.35e9 by default.
 */
public final class BillionBenchmark {
  private static final Pattern LIVE = Pattern.compile("Pause Full .*->([0-9]+)M");
  private static final List<String> STATISTICS = List.of("lrs", "narrow");

  private record Row(String method, long toys, JsonNode result, int liveMegabytes, Path saved) {
    double seconds() {
      return result.at("/provenance/seconds").asDouble();
    }

    double[] critical(String statistic) {
      return Shared.doubles(result.at("/statistics/" + statistic + "/critical/0"));
    }
  }

  private BillionBenchmark() {}

  public static void main(String[] args) throws IOException {
    long most = (long) Double.parseDouble(args.length > 0 ? args[0] : "1.35e9");
    try (Testbed testbed = new Testbed()) {
      Row largest = run(testbed, "mc", most);
      Row tenth = run(testbed, "mc", most / 10);
      for (Row row :
          List.of(largest, tenth, run(testbed, "mc", 1_350_000), run(testbed, "qr", 9000))) {
        show(row, largest);
      }
      System.out.printf(
          Locale.ROOT,
          "ten times the toys: %.2f times the time%n",
          largest.seconds() / tenth.seconds());
    }
  }

  /** Spark is told to collect the driver's garbage now and then, which shows what is live. */
  private static Row run(Testbed testbed, String method, long toys) throws IOException {
    Path saved = testbed.file(method + toys);
    Path log = testbed.file(method + toys + ".gc");
    List<String> spark =
        words("--conf spark.cleaner.periodicGC.interval=10s --driver-java-options -Xlog:gc:" + log);
    try (Program driver =
        testbed.submit(
            spark,
            "calibrate",
            Testbed.ANALYSIS,
            "--method",
            method,
            "--toys",
            toys,
            "--out",
            saved)) {
      JsonNode result = driver.finish().json();
      int live =
          LIVE.matcher(Files.readString(log))
              .results()
              .mapToInt(found -> Integer.parseInt(found.group(1)))
              .max()
              .orElse(0);
      return new Row(method, toys, result, live, saved);
    }
  }

  private static void show(Row row, Row largest) {
    System.out.printf(
        Locale.ROOT,
        "%s, %,d toys: %.1f s, %s live in the driver, %,d bytes to it%n",
        row.method(),
        row.toys(),
        row.seconds(),
        row.liveMegabytes() == 0 ? "too short to see what is" : row.liveMegabytes() + " MB",
        row.result().at("/provenance/spark/bytes_to_driver").asLong());
    Loupe saved =
        Loupe.of("conf/higgs-mass.conf")
            .with("focus", "narrow=gaussian:1,1.2")
            .with("level", "1sigma")
            .with("calibration", row.saved().toString());
    for (String statistic : STATISTICS) {
      double[] own = row.critical(statistic);
      double[] best = largest.critical(statistic);
      System.out.printf(
          Locale.ROOT,
          "  %s: mean squared difference %.2g, set %s%n",
          statistic,
          IntStream.range(0, own.length).mapToDouble(i -> Math.pow(own[i] - best[i], 2)).sum()
              / own.length,
          saved.run("interval").sets(statistic).get(0));
    }
  }
}
