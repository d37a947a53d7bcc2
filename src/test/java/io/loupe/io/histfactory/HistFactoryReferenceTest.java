package io.loupe.io.histfactory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.cli.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Other people's XML, against fits of the workspace that pyhf makes of it. */
class HistFactoryReferenceTest {
  @TestFactory
  @NeedsShared
  Stream<DynamicTest> everyReferenceCase() {
    return Reference.json("histfactory-xml.json").properties().stream()
        .map(entry -> dynamicTest(entry.getKey(), () -> check(entry.getValue())));
  }

  private static void check(JsonNode reference) {
    Path xml = Shared.path(reference.get("xml").asText());
    String range = " --range " + reference.at("/range/0") + ":" + reference.at("/range/1");
    String at = reference.get("at").toString().replaceAll("[\\[\\]]", "");
    JsonNode fit = Cli.json("fit --at " + at + range, xml);
    assertEquals(reference.get("best_fit").asDouble(), fit.get("best_fit").asDouble(), 1e-3);
    assertEquals(reference.get("parameters").asInt(), 1 + fit.get("nuisance_parameters").size());
    double[] ratios = Shared.doubles(reference.get("lrs_at"));
    for (int i = 0; i < ratios.length; i++) {
      assertEquals(
          ratios[i],
          fit.at("/statistics/lrs/values/" + i).asDouble(),
          Math.max(0.005, 1e-3 * ratios[i]));
    }
    JsonNode significance = Cli.json("significance --method asymptotic" + range, xml);
    assertEquals(
        reference.get("significance").asDouble(),
        significance.at("/statistics/lrs/z").asDouble(),
        0.01);
    JsonNode cls = Cli.json("limit --method asymptotic --at 1" + range, xml).at("/statistics/cls");
    if (reference.has("cls_at_1")) {
      assertBand(reference.get("cls_at_1"), cls.at("/at/0"));
    }
    if (reference.has("limit")) {
      assertBand(reference.get("limit"), cls);
    }
  }

  private static void assertBand(JsonNode expected, JsonNode found) {
    Stream.of("observed", "expected/0", "expected/1", "expected/2", "expected/3", "expected/4")
        .map(key -> "/" + key)
        .forEach(
            key ->
                assertEquals(
                    1, found.at(key).asDouble() / expected.at(key).asDouble(), 0.005, key));
  }

  @Test
  @NeedsShared
  void whatPyhfCannotStandForIsReadOrRefusedByName() {
    Path config = Shared.path("data/histfactory-xml/example/config");
    Cli.run("fit", config.resolve("examples/example_Expression.xml")).assertRefused("Function");
    Cli.run("fit --measurement GammaExample", config.resolve("example.xml"))
        .assertRefused("ConstraintTerm", "'Gamma'");
    JsonNode cells = Cli.json("fit", config.resolve("examples/example_ShapeSys2D.xml"));
    assertTrue(cells.get("nuisance_parameters").toString().contains("bkg1Shape[3]"));
  }
}
