package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.model.nuisance.Readings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user is told about the ROOT files of a card. */
class ShapeCardFilesTest {
  private static final String CARD = Readings.example("resonance.txt");

  @Test
  void aCardSaysThatItNeedsAMassAndWhatIsMissingAtAWrongOne() {
    Cli.run("fit conf/resonance.txt").assertRefused("line 6", "--mass");
    Cli.run("fit conf/resonance.txt --mass 131.0")
        .assertRefused("line 6", "resonance.root", "'search/signal131'", "'search/signal130'");
  }

  @Test
  void anAuthorsPathFindsTheFileBesideTheCard(@TempDir Path folder) throws IOException {
    Path file = Files.copy(Path.of("conf/resonance.root"), folder.resolve("resonance.root"));
    String moved = CARD.replace("resonance.root", "/no/such/author/resonance.root");
    JsonNode fit = Cli.json("fit --mass 130", Files.writeString(folder.resolve("c.txt"), moved));
    assertEquals(
        Cli.json("fit --mass 130 conf/resonance.txt").get("best_fit"), fit.get("best_fit"));
    assertTrue(fit.toString().contains("shape-file-elsewhere"));
    assertTrue(fit.at("/provenance/input_hashes").has(file.toString()));
  }

  @Test
  void aHistogramOfTwoAxesIsRefused(@TempDir Path folder) throws IOException {
    String line = "shapes signal search src/test/resources/histograms/small.root plane/s\n";
    Cli.run("fit", Files.writeString(folder.resolve("c.txt"), line + CARD))
        .assertRefused("line 1", "'plane/s'", "TH2D", "unroll");
  }
}
