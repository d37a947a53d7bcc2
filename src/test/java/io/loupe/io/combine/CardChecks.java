package io.loupe.io.combine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.model.Model;
import io.loupe.model.nuisance.NuisanceModel;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What the tests of cards ask of a model. */
final class CardChecks {
  private CardChecks() {}

  /** Checks the expected counts at a signal strength, with some parameters moved. */
  static void assertCounts(
      ParsedModel card, double r, Map<String, Double> values, double... wanted) {
    Model model =
        values.isEmpty() ? card.model() : ((NuisanceModel) card.model()).withValues(values);
    double[] expected = model.at(new double[] {r}).expected();
    assertArrayEquals(wanted, Arrays.copyOf(expected, card.bins().size()), 1e-6);
  }

  /** Returns the nominal auxiliary measurements: one for each parameter with a constraint. */
  static double[] auxiliary(ParsedModel card) {
    double[] expected = card.model().at(new double[] {1}).expected();
    return Arrays.copyOfRange(expected, card.bins().size(), expected.length);
  }

  static void assertWarns(ParsedModel card, String code, String words) {
    assertEquals(List.of(code), card.warnings().stream().map(Warning::code).toList());
    String text = card.warnings().get(0).text();
    assertTrue(text.contains(words), text);
  }
}
