package io.loupe.io.combine;

import static io.loupe.io.combine.CardChecks.assertCounts;
import static io.loupe.io.combine.CardChecks.assertWarns;
import static io.loupe.io.combine.CardChecks.auxiliary;
import static io.loupe.model.nuisance.Readings.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.model.nuisance.ParsedModel;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The background has 25, 4 and 0.25 effective events in the first three bins, and then no error.
 */
class AutoMcStatsTest {
  private static final String CARD =
      """
      shapes * * f $PROCESS
      bin sr sr
      process s b
      process 0 1
      rate -1 -1
      """;

  private final MemoryFiles files =
      new MemoryFiles()
          .with("f:s", 10, 5, 0, 4)
          .withErrors("f:s", 1.5, 0.5, 0, 1)
          .with("f:b", 20, 6, 1, 2)
          .withErrors("f:b", 4, 3, 2, 0);

  @Test
  void aWellFilledBinHasOneParameterWhoseErrorFollowsTheSignal() {
    ParsedModel card = files.read(CARD + "sr autoMCStats 10");
    assertCounts(card, 2, Map.of("prop_binsr_bin0", 1.0), 40 + 5, 16, 1, 10);
  }

  @Test
  void inASparseBinEachProcessHasItsOwn() {
    ParsedModel card = files.read(CARD + "sr autoMCStats 10");
    assertArrayEquals(new double[] {0, 0, 4, 0}, auxiliary(card));
    Map<String, Double> values =
        Map.of("prop_binsr_bin1_s", 1.0, "prop_binsr_bin1_b", 1.5, "prop_binsr_bin2_b", -1.0);
    assertCounts(card, 2, values, 40, 2 * 5.5 + 9, 0, 10);
  }

  /** For 4 events, SciPy's chi2.ppf(t, 8)/2 = 0.002355 and chi2.isf(t, 10)/2 = 38.96, at 7σ. */
  @Test
  void aPoissonFactorIsBoundedAtSevenSigma() {
    ParsedModel card = files.read(CARD + "sr autoMCStats 10");
    for (double inside : new double[] {0.00236 / 4, 38.9 / 4}) {
      assertCounts(card, 0, Map.of("prop_binsr_bin1_b", inside), 20, 6 * inside, 1, 2);
    }
    for (double outside : new double[] {0.00235 / 4, 39.0 / 4}) {
      assertRefused("bin1_b", () -> assertCounts(card, 0, Map.of("prop_binsr_bin1_b", outside)));
    }
  }

  @Test
  void theSignalCountsOnlyIfItIsIncluded() {
    ParsedModel card = files.read(CARD + "* autoMCStats 10 1");
    assertCounts(card, 1, Map.of("prop_binsr_bin1", 0.0, "prop_binsr_bin3", 2.0), 30, 11, 1, 8);
  }

  /** With the signal, the second bin has (5 + 6k)²/(0.25 + 9k²) events: 13 at k = 1, and 8 at 2. */
  @Test
  void binsAreClassedAtTheStartingValues() {
    String card = CARD + "sr autoMCStats 10 1\n";
    assertEquals(4, auxiliary(files.read(card + "k rateParam * b 1")).length);
    assertEquals(5, auxiliary(files.read(card + "k rateParam * b 2")).length);
    // A gmN of one event starts at 2, and has a measurement of its own.
    assertEquals(6, auxiliary(files.read(card + "k gmN 1 - 29")).length);
  }

  @Test
  void aLaterLineWinsAndANegativeThresholdAddsNothing() {
    assertEquals(0, auxiliary(files.read(CARD + "sr autoMCStats 0\n* autoMCStats -1")).length);
    assertEquals(3, auxiliary(files.read(CARD + "* autoMCStats -1\ns* autoMCStats 0")).length);
  }

  @Test
  void aPatternForNoBinIsWarnedOf() {
    assertWarns(files.read(CARD + "cr* autoMCStats 0"), "datacard-line-ignored", "'cr*'");
  }
}
