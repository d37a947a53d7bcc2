package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.Slow;
import io.loupe.io.combine.Datacards;
import io.loupe.io.combine.files.RootHistogramFiles;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** The commands on shape cards, against a separate implementation of Combine's likelihood. */
class ShapeCardsReferenceTest {
  @TestFactory
  Stream<DynamicTest> limitsOfTheExampleAtEachMass() {
    return Reference.json("resonance.json").get("limits").properties().stream()
        .map(
            mass ->
                dynamicTest(
                    mass.getKey(),
                    () ->
                        assertLimits(
                            mass.getValue(),
                            Cli.json(
                                "limit conf/resonance.txt --method asymptotic --mass",
                                mass.getKey()))));
  }

  @TestFactory
  @NeedsShared
  @Slow
  Stream<DynamicTest> bins() {
    return forEachCard(
        reference -> {
          Location card = Location.of(path(reference).toString());
          try (RootHistogramFiles files = new RootHistogramFiles(card)) {
            OptionalDouble mass = OptionalDouble.of(reference.path("mass").asDouble());
            ParsedModel read = Datacards.read(Document.read(card), files, mass, false);
            assertEquals(reference.get("bins").asInt(), read.bins().size());
          }
        });
  }

  @TestFactory
  @NeedsShared
  @Slow
  Stream<DynamicTest> parametersBestFitsAndProfiles() {
    return forEachCard(
        reference -> {
          String at = reference.get("at").toString().replaceAll("[\\[\\]]", "");
          JsonNode fit = run("fit --at " + at, reference);
          assertEquals(
              reference.get("parameters").asInt(), 1 + fit.get("nuisance_parameters").size());
          double best = reference.get("best_fit").asDouble();
          assertEquals(best, fit.get("best_fit").asDouble(), Math.max(0.002, 0.001 * best));
          double[] wanted = Shared.doubles(reference.get("lrs_at"));
          for (int i = 0; i < wanted.length; i++) {
            assertEquals(
                wanted[i],
                fit.at("/statistics/lrs/values/" + i).asDouble(Double.NaN),
                Math.max(0.005, 0.001 * wanted[i]));
          }
        });
  }

  @TestFactory
  @NeedsShared
  @Slow
  Stream<DynamicTest> limitsAndSignificances() {
    return forEachCard(
        reference -> {
          if (reference.has("limit")) {
            assertEquals(
                reference.get("significance").asDouble(),
                run("significance --method asymptotic", reference)
                    .at("/statistics/lrs/z")
                    .asDouble(Double.NaN),
                0.01);
            assertLimits(reference.get("limit"), run("limit --method asymptotic", reference));
          }
        });
  }

  private static Stream<DynamicTest> forEachCard(ThrowingConsumer<JsonNode> check) {
    return Reference.json("shapes.json").properties().stream()
        .map(card -> dynamicTest(card.getKey(), () -> check.accept(card.getValue())));
  }

  private static void assertLimits(JsonNode wanted, JsonNode result) {
    for (String key :
        List.of(
            "/observed",
            "/expected/0",
            "/expected/1",
            "/expected/2",
            "/expected/3",
            "/expected/4")) {
      double limit = wanted.at(key).asDouble();
      assertEquals(limit, result.at("/statistics/cls" + key).asDouble(), 0.005 * limit, key);
    }
  }

  private static JsonNode run(String command, JsonNode reference) {
    List<Object> words = new ArrayList<>(List.of(command, path(reference)));
    words.add("--range " + reference.at("/range/0") + ":" + reference.at("/range/1"));
    if (reference.has("mass")) {
      words.add("--mass " + reference.get("mass"));
    }
    return Cli.json(words.toArray());
  }

  private static Path path(JsonNode reference) {
    return Shared.path(reference.get("datacard").asText());
  }
}
