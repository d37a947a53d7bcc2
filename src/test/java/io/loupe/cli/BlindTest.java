package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlindTest {
  /** Each has a place for its one count. */
  private static final String TEMPLATES = "signal,background,observed\n4,8,%s\n";

  private static final String CARD =
      """
      bin on
      observation %s
      bin on on
      process signal background
      process 0 1
      rate 4 8
      jet lnN - 1.2
      """;

  private static final String WORKSPACE =
      """
      {"channels": [{"name": "on", "samples": [
         {"name": "s", "data": [4], "modifiers": [{"name": "mu", "type": "normfactor", "data": null}]},
         {"name": "b", "data": [8], "modifiers": [{"name": "jet", "type": "shapesys", "data": [2]}]}]}],
       "observations": [{"name": "on", "data": [%s]}],
       "measurements": [{"name": "m", "config": {"poi": "mu", "parameters": []}}],
       "version": "1.0.0"}
      """;

  @TempDir Path directory;

  private Path model(String text, String count) throws IOException {
    return Files.writeString(directory.resolve("model"), text.formatted(count));
  }

  @ParameterizedTest
  @ValueSource(strings = {TEMPLATES, CARD, WORKSPACE})
  void theCountsDoNotMatterEvenIfTheyAreWrong(String text) throws IOException {
    for (String command :
        List.of("limit", "interval --range 0:9", "significance", "goodness", "fit")) {
      String options = command + " --method asymptotic";
      JsonNode expected = Cli.withoutProvenance(Cli.json(options, model(text, "15"), "--asimov 0"));
      for (String count : List.of("15", "0", "-7")) {
        assertEquals(
            expected, Cli.withoutProvenance(Cli.json(options, model(text, count), "--blind")));
      }
    }
  }

  /** Cowan et al., arXiv:1007.1727, eq. 97. */
  @Test
  void asimovChoosesTheSignal() throws IOException {
    JsonNode result =
        Cli.json("significance", model(TEMPLATES, "0"), "--blind --asimov 1 --method asymptotic");
    assertEquals(
        Math.sqrt(2 * (12 * Math.log(1.5) - 4)), result.at("/statistics/lrs/z").asDouble(), 1e-6);
  }

  @Test
  void aConfsDataAreNotOpenedAndAFlagsAreRefused() throws IOException {
    Path model = model(CARD, "15");
    Path conf =
        Files.writeString(directory.resolve("a.conf"), "model = model\nobserved = sealed.csv\n");
    assertEquals(
        1, Cli.json("impacts", conf, "--blind --asimov 1").get("best_fit").asDouble(), 1e-4);
    Cli.run("fit", model, "--blind --observed 3").assertRefused("--observed", "blind");
  }

  /** CMS gives these with the card, from Combine's {@code --run blind}. */
  @Test
  @NeedsShared
  void fourTopsHasItsPublishedExpectedLimits() {
    JsonNode card = Reference.json("shapes.json").get("four-tops");
    JsonNode found =
        Cli.json(
            "limit", Shared.path(card.get("datacard").asText()), "--blind --method asymptotic");
    double[] published = Shared.doubles(card.at("/published/0/expected"));
    for (int i = 0; i < published.length; i++) {
      assertEquals(
          published[i], found.at("/statistics/cls/expected/" + i).asDouble(), 0.005 * published[i]);
    }
  }
}
