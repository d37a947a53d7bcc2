package io.loupe.analysis.impacts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.Slow;
import io.loupe.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The impacts and the breakdown, against closed forms and against pyhf. */
class ImpactsTest {
  /** One bin, which μ fits exactly: μ = (n − 100·1.1^x·1.2^y) / (50·1.05^z). */
  private static final String CARD =
      """
      imax 1
      jmax 1
      kmax *
      bin sr
      observation 200
      bin sr sr
      process s b
      process 0 1
      rate 50 100
      b_x lnN - 1.1
      b_y lnN - 1.2
      z lnN 1.05 -
      theory group = b_x z
      """;

  @TempDir Path folder;

  private Path card(String text) throws IOException {
    return Files.writeString(folder.resolve("card.txt"), text);
  }

  private static void assertAt(double expected, JsonNode result, String pointer) {
    assertEquals(expected, result.requiredAt(pointer).asDouble(), 1e-5, pointer);
  }

  private static List<String> codes(JsonNode result) {
    return result.get("warning_codes").valueStream().map(JsonNode::asText).toList();
  }

  @Test
  void impactsAreTheShiftsOfTheClosedFormLargestFirst() throws IOException {
    JsonNode result = Cli.json("impacts", card(CARD));
    assertEquals(List.of("b_y", "b_x", "z"), result.get("impacts").findValuesAsText("name"));
    assertAt(1, result, "/impacts/0/error");
    assertAt(-0.4, result, "/impacts/0/up");
    assertAt(2 - 2 / 1.2, result, "/impacts/0/down");
    assertAt(-0.2, result, "/impacts/1/prefit_up");
    assertAt(0.1, result, "/impacts/2/prefit_down");
    assertEquals(List.of(), codes(result));
    assertFalse(result.get("provenance").has("spark"));
  }

  @Test
  void theBreakdownSubtractsProfileErrorsInQuadrature() throws IOException {
    JsonNode breakdown =
        Cli.json("impacts", card(CARD), "--group background=b_* --group all=theory,b_y")
            .get("breakdown");
    assertEquals(
        List.of("theory", "background", "all"), breakdown.get("groups").findValuesAsText("name"));
    JsonNode signalOnly = Cli.json("fit", card(CARD.replaceAll("(?m)^(b_|theory).*\n", "")));
    for (String side : List.of("up", "down")) {
      double total = breakdown.at("/total/" + side).asDouble();
      double statistical = breakdown.at("/statistical/" + side).asDouble();
      double mean = 200 + 50 * statistical;
      assertEquals(1, 2 * (mean - 200 - 200 * Math.log(mean / 200)), 1e-5);
      double systematic = breakdown.at("/systematic/" + side).asDouble();
      assertEquals(total, Math.signum(systematic) * Math.hypot(statistical, systematic), 1e-9);
      assertAt(systematic, breakdown, "/groups/2/" + side);
      double rest = signalOnly.at("/profile_error/" + side).asDouble();
      assertEquals(
          Math.abs(total), Math.hypot(rest, breakdown.at("/groups/1/" + side).asDouble()), 1e-5);
    }
  }

  @Test
  void aDefaultRangeIsExtendedBelowZeroButAGivenOneIsKept() throws IOException {
    JsonNode extended = Cli.json("impacts", card(CARD), "--observed 90");
    assertAt(-0.2, extended, "/best_fit");
    assertAt(-0.4, extended, "/impacts/0/up");
    assertEquals(List.of("range-extended"), codes(extended));

    JsonNode kept = Cli.json("impacts", card(CARD), "--observed 90 --range 0:5");
    assertAt(0, kept, "/best_fit");
    assertTrue(kept.at("/breakdown/systematic/down").isNull());
    assertEquals(List.of("range-cuts-impacts"), codes(kept));
  }

  @Test
  void aRefitThatIsImpossibleIsReported() throws IOException {
    // At w = 1 − 2 the control region's rate would be the root of a negative number.
    String card =
        """
        imax 2
        jmax 1
        kmax *
        bin sr cr
        observation 30 10
        bin sr sr cr
        process s b b
        process 0 1 1
        rate 10 10 10
        w param 1 2 [-9,9]
        k rateParam cr b sqrt(@0) w
        """;
    JsonNode result = Cli.json("impacts", card(card));
    assertTrue(result.at("/impacts/0/failed").asBoolean());
    assertTrue(result.at("/impacts/0/prefit_down").isNull());
    assertTrue(codes(result).contains("refit-failed"));
  }

  @Test
  void badQuestionsAreRefused() throws IOException {
    Cli.run("impacts poisson:1,3 --observed 4")
        .assertRefused("no free nuisance parameter", "'fit'");
    Cli.run("impacts", card(CARD), "--group a=b_z")
        .assertRefused("--group", "'b_z'", "no nuisance parameter");
    Cli.run("impacts", card(CARD), "--group =z").assertRefused("has no name");
  }

  @Slow
  @Test
  void executorsGiveTheSameDigits() {
    JsonNode here = Cli.json("impacts conf/two-regions.json");
    for (int partitions : new int[] {1, 7}) {
      JsonNode there = Cli.json("impacts conf/two-regions.json --partitions", partitions);
      assertTrue(there.get("provenance").has("spark"));
      assertEquals(Cli.withoutProvenance(here), Cli.withoutProvenance(there));
    }
  }

  @NeedsShared
  @ParameterizedTest
  @ValueSource(strings = {"agc-ttbar", "ttz"})
  void publishedWorkspacesAgreeWithPyhf(String name) {
    JsonNode reference = Reference.json("diagnostics.json").get(name);
    JsonNode result = Cli.json("impacts", Shared.path(reference.get("workspace").asText()));
    for (JsonNode expected : reference.get("impacts")) {
      JsonNode found =
          result
              .get("impacts")
              .valueStream()
              .filter(own -> own.get("name").equals(expected.get("name")))
              .findFirst()
              .orElseThrow();
      for (String key : List.of("error", "up", "down")) {
        assertEquals(
            1,
            found.get(key).asDouble() / expected.get(key).asDouble(),
            0.03,
            expected + " " + key);
      }
    }
  }
}
