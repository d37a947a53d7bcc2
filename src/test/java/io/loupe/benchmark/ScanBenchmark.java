package io.loupe.benchmark;

import io.loupe.launch.Program;
import io.loupe.launch.Run;
import io.loupe.numeric.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Times scans of a published search on two cores, start-up included, against one single run. */
public final class ScanBenchmark {
  private static final String SUBMIT = "./submit --master local[2] --";

  private ScanBenchmark() {}

  /** Takes the groups to run: asymptotic and contour. With none, it runs both. */
  public static void main(String[] args) {
    List<String> groups = args.length > 0 ? List.of(args) : List.of("asymptotic", "contour");
    String folder = System.getenv("WORKSPACES");
    if (folder == null) {
      throw new IllegalStateException("set WORKSPACES: see docs/performance.md");
    }
    List<Object> search =
        List.of(
            Path.of(folder, "trilepton.json"),
            "--patch",
            Path.of(folder, "trilepton-patchset.json.gz"),
            "--json");
    Run.of(Path.of("."), Map.of(), "./submit", "--version").succeeded();
    double single = median("limit --method asymptotic --patch-name ERJR_350p0_0p0", search);
    System.out.println("| Work | Seconds | Single asymptotic runs | Goal |\n|---|---|---|---|");
    row("One asymptotic limit", single, single, "");
    if (groups.contains("asymptotic")) {
      row(
          "64 asymptotic limits",
          median("scan limit --method asymptotic", search),
          single,
          "12 runs");
    }
    if (groups.contains("contour")) {
      row("The toy-calibrated contour", seconds("scan limit --contour", search), single, "600 s");
    }
  }

  private static double median(String command, List<Object> search) {
    return DoubleStream.generate(() -> seconds(command, search)).limit(3).sorted().toArray()[1];
  }

  private static double seconds(String command, List<Object> search) {
    long began = System.nanoTime();
    Run.of(Path.of("."), Map.of(), Program.words(SUBMIT + " " + command), search).succeeded();
    return (double) (System.nanoTime() - began) * 1e-9;
  }

  private static void row(String work, double seconds, double single, String goal) {
    System.out.printf(
        "| %s | %s | %s | %s |%n",
        work, Numbers.show(seconds, 3), Numbers.show(seconds / single, 3), goal);
  }
}
