package io.loupe.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.launch.Run;
import io.loupe.numeric.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Times {@code impacts} on the workspace ttz beside the same refits in pyhf, on one thread. */
public final class ImpactsBenchmark {
  private ImpactsBenchmark() {}

  /** Takes N, to have pyhf refit only every N-th parameter. WORKSPACES names the folder of ttz. */
  public static void main(String[] args) throws IOException {
    String folder = System.getenv("WORKSPACES");
    if (folder == null) {
      throw new IllegalStateException("Set WORKSPACES: see docs/performance.md");
    }
    Path workspace = Path.of(folder, "ttz.json.gz");
    run("./submit", "--version").succeeded();

    long began = System.nanoTime();
    Run loupe = run("./submit", "impacts", workspace, "--json");
    double whole = (double) (System.nanoTime() - began) * 1e-9;
    Path impacts = Files.writeString(Path.of("target/impacts.json"), loupe.json().toString());
    JsonNode pyhf =
        run(
                "python3",
                "src/test/python/baselines/pyhf_impacts.py",
                workspace,
                impacts,
                "--every",
                args.length > 0 ? args[0] : "1")
            .json();

    System.out.println("| Work | Loupe | Against | Its figure | Ratio |\n|---|---|---|---|---|");
    row("All impacts of ttz", loupe.json().at("/provenance/seconds").asDouble(), pyhf);
    row("The same, with Java's start", whole, pyhf);
  }

  private static Run run(Object... command) {
    return Run.of(Path.of("."), Map.of(), command);
  }

  private static void row(String work, double seconds, JsonNode pyhf) {
    double theirs = pyhf.get("seconds").asDouble();
    System.out.printf(
        "| %s | %s s | %s refits in pyhf | %s s | %s |%n",
        work,
        Numbers.show(seconds, 3),
        pyhf.get("refits"),
        Numbers.show(theirs, 3),
        Numbers.show(seconds / theirs, 3));
  }
}
