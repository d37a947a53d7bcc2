package io.loupe.io.combine;

import static io.loupe.io.combine.CardChecks.assertCounts;
import static io.loupe.io.combine.CardChecks.assertWarns;
import static io.loupe.io.combine.CardChecks.auxiliary;
import static io.loupe.model.nuisance.Readings.assertRefused;
import static io.loupe.model.nuisance.Readings.edited;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.loupe.Slow;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.Fuzzing;
import io.loupe.model.nuisance.ParsedModel;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cards with histograms, against yields worked by hand. */
class ShapeCardsTest {
  private static final String CARD =
      """
      shapes * * f $PROCESS $PROCESS_$SYSTEMATIC
      bin sr
      observation -1
      bin sr sr
      process s b
      process 0 1
      rate -1 -1
      """;

  private final MemoryFiles files =
      new MemoryFiles()
          .with("f:data_obs", 33, 12)
          .with("f:s", 1, 3)
          .with("f:b", 30, 10)
          .with("f:b_tiltUp", 24, 16)
          .with("f:b_tiltDown", 32, 8)
          .with("f:b_bothUp", 30, 20)
          .with("f:b_bothDown", 24, 8)
          .with("f:long", 1, 2, 3)
          .with("f:empty", 0, 0)
          .with("f:broken", 1, Double.NaN)
          .with("f:negative", 12, -2);

  @Test
  void minusOneIsTheSumOfTheHistogram() {
    ParsedModel card = files.read(CARD);
    assertEquals(List.of("sr[0]", "sr[1]"), card.bins());
    assertArrayEquals(new double[] {33, 12}, card.observed());
    assertCounts(card, 2, Map.of(), 32, 16);
    assertEquals(List.of(), card.warnings());
  }

  @Test
  void aStatedRateIsTheYieldExceptWithAutoMcStats() {
    String card = edited(CARD, "-1 -1", "-1 40.4");
    assertCounts(files.read(card), 0, Map.of(), 30.3, 10.1);
    assertCounts(files.read(card + "sr autoMCStats -1"), 0, Map.of(), 30, 10);
  }

  @Test
  void theMostSpecificLineCountsWhateverTheOrder() {
    files.with("g:sr/s", 5, 5).with("h:s", 7, 7).with("g:sr/b", 1, 2).with("g:sr/data_obs", 1, 1);
    String byProcess = "shapes s * h $PROCESS\n";
    String byChannel = "shapes * sr g $CHANNEL/$PROCESS\n";
    assertCounts(files.read(byProcess + CARD), 1, Map.of(), 37, 17);
    assertCounts(files.read(byChannel + byProcess + CARD), 1, Map.of(), 6, 7);
    assertCounts(files.read("shapes s sr h s\n" + byChannel + CARD), 1, Map.of(), 8, 9);
  }

  @ParameterizedTest
  @CsvSource({"125, m125:s125", "125.5, m125.5:s125.5", "1e3, m1000:s1000"})
  void theMassIsWrittenAsCombineWritesIt(double mass, String name) {
    Document card =
        Document.of("card.txt", "shapes s * m$MASS s$MASS\n" + CARD + "k rateParam * b 1/@0 MH");
    ParsedModel read = Datacards.read(card, files.with(name, 5, 6), OptionalDouble.of(mass), false);
    assertCounts(read, 1, Map.of(), 5 + 30 / mass, 6 + 10 / mass);
  }

  @Test
  void aBlindReadingNeedsNoData() {
    Document card = Document.of("card.txt", "shapes data_obs * absent d\n" + CARD);
    assertNull(Datacards.read(card, files, OptionalDouble.empty(), true).observed());
    assertRefused("absent has no d", () -> files.read(card.text()));
  }

  @Test
  void aCountingBinMayStandBesideShapes() {
    String card =
        """
        shapes * sr f $PROCESS $PROCESS_$SYSTEMATIC
        shapes * cr FAKE
        bin cr sr
        observation 7 45
        bin sr sr sr cr
        process s b unfilled b
        process 0 1 2 1
        rate -1 -1 0 8
        """;
    ParsedModel read = files.read(card + "tilt shape? - 1 1 1.5");
    assertArrayEquals(new double[] {7, 33, 12}, read.observed());
    assertCounts(read, 0, Map.of("tilt", 1.0), 12, 24, 16);
    assertEquals(List.of(), read.warnings());
    assertWarns(files.read(card + "tilt shape - 1 - 1"), "no-histogram-to-vary", "'b' in bin 'cr'");
    assertWarns(files.read(card + "* autoMCStats 0"), "no-histogram-to-vary", "counting bin 'cr'");
  }

  /** The smooth step is 203/256 at one half, so a shift there is ((U − D) + (U + D) 203/256)/4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tilt shape - 1    | 1   | 24          | 16
          tilt shape - 1    | -2  | 34          | 6
          tilt shape - 1    | 0.5 | 27.20703125 | 12.79296875
          tilt shape - 0.5  | 1   | 27          | 13
          tilt shape2 - 2   | 1   | 18          | 22
          tilt shapeU - 1   | -1  | 32          | 8
          tilt shape? - 1   | 6   | 0           | 40
          tilt shapeN - 1   | 2   | 17.14285714 | 22.85714286
          tilt shapeN2 - 1  | -1  | 32          | 8
          both shape - 1    | 1   | 30          | 20
          both shape - 1    | 2   | 28.125      | 34.375
          both shape - 0.5  | 2   | 30          | 20
          none shape? - 1.1 | 2   | 36.3        | 12.1
          none shape? - 0.8/1.1 | -1 | 24       | 8
          """)
  void morphs(String row, double value, double first, double second) {
    String name = row.substring(0, row.indexOf(' '));
    assertCounts(files.read(CARD + row), 0, Map.of(name, value), first, second);
  }

  @Test
  void aShapeRowEndsAtFourSigmaAndAFlatOneHasNoMeasurement() {
    assertRefused(
        "tilt", () -> assertCounts(files.read(CARD + "tilt shape - 1"), 0, Map.of("tilt", 4.1)));
    assertEquals(0, auxiliary(files.read(CARD + "tilt shapeU - 1")).length);
  }

  @Test
  void histModeTwoTakesTheVariedHistogramsAsTheyAre() {
    ParsedModel card = files.read(CARD + "both shape - 1\nsr autoMCStats -1 0 2");
    assertCounts(card, 0, Map.of("both", 2.0), 30, 30);
  }

  @Test
  void anyOtherHistModeIsTheDefaultWithAWarning() {
    ParsedModel card = files.read(CARD + "tilt shape - 1\nsr autoMCStats -1 100000 100000");
    assertCounts(card, 0, Map.of("tilt", 1.0), 24, 16);
    assertWarns(card, "datacard-line-ignored", "hist-mode is 100000");
  }

  @Test
  void aRenamedRowKeepsItsHistograms() {
    String edits = "tilt shape - 1\nnuisance edit rename b sr tilt a\nnuisance edit rename a z";
    assertCounts(files.read(CARD + edits), 0, Map.of("z", 1.0), 24, 16);
  }

  @Test
  void aGammaReplacesTheRate() {
    String card = CARD + "side gmN 10 - 4.1\n";
    assertCounts(files.read(card), 0, Map.of("side", 20.0), 61.5, 20.5);
    assertCounts(files.read(card + "sr autoMCStats -1"), 0, Map.of("side", 20.0), 60, 20);
  }

  @Test
  void aNegativeBinIsRaisedAndWarnedOfIfItMatters() {
    String card = "shapes b * f negative\n" + edited(CARD, "observation -1\n", "");
    assertCounts(files.read(card), 0, Map.of(), 10, 0);
    assertCounts(files.read(card + "sr autoMCStats -1"), 0, Map.of(), 12, 0);
    assertWarns(files.read(card), "negative-bins-raised", "'b' in bin 'sr[1]' has the yield -2");
    files.with("f:negative", 12, -0.1);
    assertEquals(List.of(), files.read(card).warnings());
  }

  @Test
  void aNegativeTotalIsSpreadOverThePositiveBins() {
    files.with("f:s", 1, -3);
    assertCounts(files.read(CARD), 1, Map.of(), 28, 10);
  }

  @Test
  void warnsWhereAResultRestsOnWhatIsMissing() {
    assertWarns(files.read(CARD + "typo shape? - 1"), "no-histogram-to-vary", "'typo'");
    assertWarns(
        files.read("shapes data_obs * f empty\n" + edited(CARD, "n -1", "n 45")),
        "data-histogram-empty",
        "is 45");
    files.with("f:b", 30, 0);
    assertWarns(files.read(CARD), "events-without-background", "'sr[1]' has 12 events");
    files.with("f:data_obs", 30, 0);
    assertEquals(List.of(), files.read(CARD).warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1 -1    | -1 40.5                        | sums to 40, but its rate is 40.5
          -1 -1    | 0 0                            | every rate of bin 'sr' is 0
          n -1     | n 46                           | sums to 45
          n -1     | n 0                            | sums to 45
          \\* \\*  | s *                            | no 'shapes' line is for 'b' in bin 'sr'
          ^        | shapes * * g x~                | line 1 gives the shapes
          ^        | shapes b * f~                  | NOMINAL
          ^        | shapes b * FAKE~               | are FAKE, but others
          ^        | shapes data_obs * FAKE~        | are FAKE, but its yields
          ^        | shapes b * f w:pdf~            | RooWorkspace
          ^        | shapes b * f.csv sr:b~         | pandas
          ^        | shapes b * f b\\$MASS~         | --mass
          ^        | shapes b * f b\\$WIDTH~        | '$WIDTH'
          ^        | shapes b * f gone~             | line 1: for 'b' in bin 'sr', f has no gone
          ^        | shapes b * f long~             | has 3 bins where others have 2
          ^        | shapes data_obs * f long~      | has 3 bins where others have 2
          ^        | shapes data_obs * f negative~  | -2 events in sr[1]
          ^        | shapes b * f empty~            | write 0 for its rate
          ^        | shapes b * f broken~           | no number
          (?s).+   | shapes b * f b~$0tilt shape - 1       | no path for it
          (?s).+   | shapes b * f b empty~$0tilt shape - 1 | positive sum
          (?s).+   | shapes b * f b long~$0tilt shape - 1  | has 3 bins
          \\z      | typo shape - 1                 | f has no b_typoDown
          \\z      | tilt shape - 0.9/1.1           | '0.9/1.1'
          \\z      | tilt shape? - 0.9/1.1          | write a scale
          \\z      | both shape - 500               | at one sigma
          \\z      | tilt shape - 1e9               | write a scale
          \\z      | tilt shape - 1~both shapeN - 1 | the same type
          \\z      | tilt shape - 1~tilt lnN 1.1 -  | shape?
          \\z      | rs autoMCStats 0               | 'rs'
          \\z      | sr autoMCStats                 | THRESHOLD
          \\z      | sr autoMCStats 0 0 1.5         | hist-mode
          """)
  void refusesByName(String pattern, String replacement, String words) {
    assertRefused(words, () -> files.read(edited(CARD, pattern, replacement)));
  }

  @Test
  @Slow
  void mutantsAreFittedOrRefused() {
    String card =
        CARD
            + """
            tilt shape - 1
            both shape? 1.1 0.5
            lumi lnN 1.02 0.9/1.1
            k param 1 0.1 [0,3]
            e extArg 1.1 [1,1.2]
            f rateParam * b @0*@1 k,e
            nuisance edit add s sr lumi lnN 1.1 addq
            nuisance edit rename b sr tilt slope
            nuisance edit split b * lumi x y 1.1 1.2
            sr autoMCStats 20 0 1
            """;
    Fuzzing.run(
        card,
        Integer.getInteger("mutants", 600),
        mutant -> Datacards.read(mutant, files, OptionalDouble.empty(), false));
  }
}
