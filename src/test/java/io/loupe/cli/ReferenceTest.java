package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The commands, on the reference workspaces and datacards and on the awkward cases. */
class ReferenceTest {
  @TestFactory
  Stream<DynamicTest> limitsAndSignificancesOfRealAnalyses() {
    return Stream.of("workspaces", "datacards")
        .flatMap(name -> Shared.json("reference/" + name + ".json").properties().stream())
        .map(entry -> dynamicTest(entry.getKey(), () -> assertAnalysis(entry.getValue())));
  }

  private static void assertAnalysis(JsonNode reference) {
    JsonNode significance = run("significance", reference);
    assertEquals(
        reference.get("significance").asDouble(),
        significance.at("/statistics/lrs/z").asDouble(),
        0.01);
    if (reference.has("limit")) {
      JsonNode found = run("limit", reference).at("/statistics/cls");
      assertEquals(
          reference.has("datacard") ? "combine" : "pyhf", found.get("convention").asText());
      assertEquals(
          1, found.get("observed").asDouble() / reference.at("/limit/observed").asDouble(), 0.005);
      for (int i = 0; i < 5; i++) {
        assertEquals(
            1,
            found.get("expected").get(i).asDouble()
                / reference.at("/limit/expected").get(i).asDouble(),
            0.005);
      }
    }
  }

  private static JsonNode run(String command, JsonNode reference) {
    List<Object> words = new ArrayList<>(List.of(command + " --method asymptotic"));
    words.add(
        Shared.path(reference.get(reference.has("datacard") ? "datacard" : "workspace").asText()));
    words.add("--range " + reference.at("/range/0") + ":" + reference.at("/range/1"));
    if (reference.has("patch")) {
      words.addAll(List.of("--patch", Shared.path(reference.get("patch").asText())));
    }
    for (String key : List.of("patch_name", "measurement")) {
      if (reference.has(key)) {
        words.add("--" + key.replace('_', '-') + " " + reference.get(key).asText());
      }
    }
    return Cli.json(words.toArray());
  }

  @TestFactory
  Stream<DynamicTest> awkwardCases() {
    return StreamSupport.stream(Shared.json("cases/cases.json").spliterator(), false)
        .map(entry -> dynamicTest(entry.get("name").asText(), () -> assertCase(entry)));
  }

  private static void assertCase(JsonNode entry) {
    List<Object> words = new ArrayList<>();
    entry.get("args").forEach(word -> words.add(word.asText()));
    if (!words.get(1).toString().contains(":")) {
      words.set(1, Shared.path("cases/" + words.get(1)));
    }
    JsonNode expect = entry.get("expect");
    if (expect.has("refused")) {
      Cli.run(words.toArray()).assertRefused(expect.get("refused").get(0).asText());
      return;
    }
    JsonNode result = Cli.json(words.toArray());
    double tolerance = expect.get("tolerance").asDouble();
    if (expect.has("limit")) {
      assertEquals(
          expect.get("limit").asDouble(),
          result.at("/statistics/cls/observed").asDouble(),
          tolerance);
    } else if (expect.has("z")) {
      assertEquals(
          expect.get("z").asDouble(), result.at("/statistics/lrs/z").asDouble(), tolerance);
    } else if (expect.has("pieces")) {
      JsonNode pieces = result.at("/statistics/lrs/sets/0/pieces");
      assertEquals(1, pieces.size());
      assertArrayEquals(
          Shared.doubles(expect.at("/pieces/0")), Shared.doubles(pieces.get(0)), tolerance);
    } else {
      assertEquals(expect.get("best_fit").asDouble(), result.get("best_fit").asDouble(), tolerance);
      assertArrayEquals(
          Shared.doubles(expect.get("lrs_at")),
          Shared.doubles(result.at("/statistics/lrs/values")),
          tolerance);
    }
    assertFalse(expect.has("warns") && result.get("warnings").isEmpty());
  }
}
