package io.loupe.benchmark;

import static io.loupe.launch.Program.words;

import io.loupe.launch.Program;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;

/**
 * Two executors against one, beside two independent processes against one. A rate is marginal: the
 * extra toys of a long run over its extra time, which leaves out start-up and compilation. Takes
 * the toys that the long run adds for each core, 6e7 by default.
 */
public final class ExecutorsBenchmark {
  private static final long SHORT = 10_000_000;

  private ExecutorsBenchmark() {}

  public static void main(String[] args) throws IOException {
    long more = (long) Double.parseDouble(args.length > 0 ? args[0] : "6e7");
    double[] executors = new double[2];
    try (Testbed testbed = new Testbed()) {
      for (int count = 1; count <= 2; count++) {
        int cores = count;
        List<String> spark = words("--conf spark.cores.max=" + cores);
        executors[cores - 1] =
            cores * rate(more, toys -> List.of(testbed.submit(spark, job(cores * toys))));
      }
    }
    show("executors", executors[0], executors[1]);
    show(
        "processes",
        rate(more, toys -> List.of(Testbed.alone(job(toys)))),
        2 * rate(more, toys -> List.of(Testbed.alone(job(toys)), Testbed.alone(job(toys)))));
  }

  private static List<String> job(long toys) {
    return Program.flatten("calibrate", Testbed.ANALYSIS, words("--method mc --toys " + toys));
  }

  private static double rate(long more, LongFunction<List<Program>> start) throws IOException {
    double brief = seconds(start.apply(SHORT));
    return (double) more / (seconds(start.apply(SHORT + more)) - brief);
  }

  private static double seconds(List<Program> programs) throws IOException {
    try {
      double sum = 0;
      for (Program program : programs) {
        sum += program.finish().json().at("/provenance/seconds").asDouble();
      }
      return sum / programs.size();
    } finally {
      programs.forEach(Program::close);
    }
  }

  private static void show(String what, double one, double two) {
    System.out.printf(
        Locale.ROOT,
        "%s: one %.3g toys/s, two %.3g toys/s, ratio %.2f%n",
        what,
        one,
        two,
        two / one);
  }
}
