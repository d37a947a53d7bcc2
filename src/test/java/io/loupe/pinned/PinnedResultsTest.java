package io.loupe.pinned;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the output of every command to the digit: its JSON, its text and the files of {@code
 * --out}.
 *
 * <p>The pins are Loupe's own output, from too few toys to be of use. They show only that nothing
 * changed, never that a number is right; other tests compare with independent values. They were
 * written on x86-64, and {@code Math.exp} and {@code Math.log} may round differently elsewhere.
 * MLlib's fits need no tolerance here, as {@link WithSerialSpark} fixes the order of their sums.
 */
@EnabledOnOs(
    architectures = {"amd64", "x86_64"},
    disabledReason = "the digits are those of x86-64")
class PinnedResultsTest extends WithSerialSpark {
  private static final Path RESULTS = Pins.FOLDER.resolve("results");
  private static final List<String> NOT_PINNED = List.of("provenance", "warning_codes");

  private static Runs runs;

  @BeforeAll
  static void prepare(@TempDir Path folder) {
    runs = new Runs(folder);
  }

  static Set<String> names() {
    return Runs.lines().keySet();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("names")
  void theOutputIsUnchanged(String name) throws IOException {
    Runs.Run run = runs.get(name);
    JsonNode result = run.result().<ObjectNode>deepCopy().without(NOT_PINNED);
    Path json = RESULTS.resolve(name + ".json");
    Path text = RESULTS.resolve(name + ".txt");
    if (Pins.rewriting()) {
      Pins.store(json, Trees.write(result));
      Pins.store(text, run.shown());
    }
    Pins.difference(Trees.parse(Pins.read(json)), result).ifPresent(how -> changed(json, how));
    Pins.difference(Pins.read(text), run.shown()).ifPresent(how -> changed(text, how));
  }

  private static void changed(Path file, String how) {
    fail("%s differs:\n%s\nIf that is meant, run %s".formatted(file, how, Pins.REWRITE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("names")
  void theResultFollowsItsSchema(String name) {
    assertEquals(List.of(), Schemas.faults(runs.get(name).result()));
  }

  @Test
  void everyCommandIsPinned() {
    Set<String> pinned = new TreeSet<>();
    Runs.lines()
        .values()
        .forEach(line -> pinned.add(line.replaceFirst("((study |scan )?\\S+).*", "$1")));
    assertEquals(Runs.commands(), pinned);
  }

  @Test
  void everyStoredResultHasItsRun() {
    Set<String> names = names();
    assertEquals(
        List.of(),
        Runs.files(RESULTS).stream()
            .map(file -> file.getFileName().toString())
            .filter(file -> !names.contains(file.substring(0, file.lastIndexOf('.'))))
            .toList());
  }
}
