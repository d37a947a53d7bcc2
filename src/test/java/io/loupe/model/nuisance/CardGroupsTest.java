package io.loupe.model.nuisance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.io.combine.Datacards;
import io.loupe.io.text.Document;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CardGroupsTest {
  @Test
  void groupsHoldTheParametersOfTheModelByTheirEditedNames() {
    String text =
        Readings.example("resonance.txt").replace("$MASS", "130")
            + """
            * autoMCStats 0
            idle lnN - -
            k rateParam * continuum 1
            f rateParam * signal @0 k
            some group = tilt idle
            some group += k f
            nuisance edit rename slope tilt
            """;
    ParsedModel card = Datacards.read(Document.of("conf/edited.txt", text));
    List<String> perBin =
        IntStream.range(0, card.bins().size()).mapToObj(i -> "prop_binsearch_bin" + i).toList();
    assertEquals(
        Map.of("some", List.of("tilt", "k"), "autoMCStats", perBin),
        ((NuisanceModel) card.model()).tables().groups);
  }
}
