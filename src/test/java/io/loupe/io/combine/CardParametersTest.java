package io.loupe.io.combine;

import static io.loupe.io.combine.CardChecks.assertCounts;
import static io.loupe.io.combine.CardChecks.assertWarns;
import static io.loupe.io.combine.CardChecks.auxiliary;
import static io.loupe.model.nuisance.Readings.assertRefused;
import static io.loupe.model.nuisance.Readings.identity;
import static io.loupe.model.nuisance.Readings.likelihood;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lines param, extArg, flatParam and nuisance edit, and rows that share a name. */
class CardParametersTest {
  private static final String TABLE =
      """
      bin e+ mu
      observation 10 20
      bin e+ e+ mu mu
      process s tt tt ttW
      process 0 1 1 2
      rate 1 10 15 5
      """;

  private static ParsedModel read(String rows) {
    String lines = rows.replace("~", "\n").replace("EDIT", "nuisance edit");
    return Datacards.read(Document.of("card.txt", TABLE + lines));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a lnN 2 2 2 2~EDIT drop tt * a                     ; a lnN 2 - - 2
          a lnN 2 2 2 2~b lnN 3 3 3 3~EDIT drop .* e+ [ab]   ; a lnN - - 2 2~b lnN - - 3 3
          a lnN 2 2 2 2~EDIT drop * * a ifexists~a lnN 3 - - - ; a lnN 3 - - -
          a lnN 2 2 2 2~EDIT rename tt.* mu a b              ; a lnN 2 2 - -~b lnN - - 2 2
          a lnN 2 - - -~b lnN - - 3 -~EDIT rename tt mu b a  ; a lnN 2 - 3 -
          a lnN 2 - - -~b lnN - - 3 -~EDIT rename b a        ; a lnN 2 - 3 -
          a lnN 2 - - -~EDIT rename * * gone b ifexists      ; a lnN 2 - - -
          a lnN 2 - - -~EDIT rename a b~g group = b          ; b lnN 2 - - -
          EDIT add tt * a lnN 0.8/1.1                        ; a lnN - 0.8/1.1 0.8/1.1 -
          a lnN 2 2 - -~EDIT add tt * a lnN 3 overwrite      ; a lnN 2 3 3 -
          a lnN 2 - - -~EDIT changepdf a lnU                 ; a lnU 2 - - -
          a lnN 2 0.5 0.5/4 -~EDIT flip * * a p2n            ; a lnN 0.5 0.5 2/0.25 -
          a lnN 2 0.5 0.5/4 -~EDIT flip * * a n2p            ; a lnN 2 2 0.5/4 -
          a lnN 2 - - -~b lnN - 3 4 -~EDIT merge * mu a b    ; a lnN 2 - 4 -~b lnN - 3 - -
          a lnN 2 2 - -~EDIT split tt * a b c 3 4            ; a lnN 2 - - -~b lnN - 3 - -~c lnN - 4 - -
          a lnN 2 - - -~a lnN - 3 - -                        ; a lnN 2 3 - -
          k rateParam * tt 2~EDIT freeze k                   ; k rateParam * tt 2 [2,2]
          k rateParam * tt 2~kk lnN 2 - - -~EDIT freeze k+   ; k rateParam * tt 2 [2,2]~kk lnN 2 - - -
          k rateParam * tt 2~k flatParam~unused extArg 3     ; k rateParam * tt 2
          k extArg 2 [1,3]~k rateParam * tt 1                ; k rateParam * tt 2 [1,3]
          k extArg 2 [const]~f rateParam * tt @0 k           ; k extArg 2 [2,2]~f rateParam * tt @0 k
          k param 1 0.125~k rateParam * tt 3 [2,4]           ; k rateParam * tt 1~k param 1 0.125 [0.5,1.5]
          k param 1 0.1~k rateParam * tt 1~EDIT rename k j   ; j param 1 0.1~j rateParam * tt 1
          """)
  void twoWaysToWriteOneModel(String rows, String plain) {
    assertEquals(identity(read(plain)), identity(read(rows)));
    assertEquals(List.of(), read(rows).warnings());
  }

  @Test
  void addqAddsLogarithmsInQuadrature() {
    // The factors are e^0.3 and e^0.4.
    ParsedModel card = read("a lnN - 1.34985881 - -~EDIT add tt e+ a lnN 1.49182470 addq");
    assertCounts(card, 0, Map.of("a", 1.0), 10 * Math.exp(0.5), 20);
    assertCounts(card, 0, Map.of("a", -1.0), 10 * Math.exp(-0.5), 20);
  }

  @Test
  void aFrozenRowStaysWhereCombineStartsIt() {
    ParsedModel card = read("a lnN 2 2 2 2~n gmN 5 - 2 - -~EDIT freeze a|n");
    assertCounts(card, 0, Map.of(), 12, 20);
    assertEquals(0, auxiliary(card).length);
  }

  /** With a width σ, the best k for 10 events on 10k solves 10/k − 10 = (k − mean)/σ². */
  @ParameterizedTest
  @CsvSource({"1.75, -0.5/+0.01, 0.5, 1.25", "0.7, -0.01/+0.2, 0.2, 0.8"})
  void aParamHasTheWidthOfItsSide(double mean, String widths, double sigma, double best) {
    ParsedModel card = read("k rateParam e+ tt 1~k param %s %s".formatted(mean, widths));
    double wanted = 10 * (Math.log(best) - best + 1) - Math.pow((best - mean) / sigma, 2) / 2;
    assertEquals(wanted, likelihood(card).logAt(0), 1e-8);
  }

  @Test
  void editsTurnOffTheCountOfRows() {
    String card = "kmax 2\n" + TABLE + "a lnN 2 - - -\n";
    assertRefused("kmax", () -> Datacards.read(Document.of("card.txt", card)));
    for (String line : List.of("k param 0 1", "a lnN - 2 - -", "nuisance edit rename a b")) {
      assertEquals(List.of(), Datacards.read(Document.of("card.txt", card + line)).warnings());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          EDIT drop tt|ttW * a   ; edit-not-as-written ; passes over 'ttW'    ; 10 ; 25
          EDIT drop * * typo     ; edit-not-as-written ; matches nothing      ; 20 ; 40
          EDIT add * * b shape 1 ; edit-not-as-written ; a cell of 1          ; 20 ; 40
          b lnN 3 - - -~EDIT rename * e+ b a ; edit-not-as-written ; erases what 'a' did ; 10 ; 40
          a lnN - 3 - -          ; uncertainty-applied-twice ; 'tt' in bin 'e+' ; 60 ; 40
          * autoMCStats 0        ; no-histogram-to-vary ; counting bin 'e+'   ; 20 ; 40
          """)
  void followsCombineAndSaysSo(String rows, String code, String words, double e, double mu) {
    ParsedModel card = read("a lnN - 2 2 2~" + rows);
    assertWarns(card, code, words);
    assertCounts(card, 0, Map.of("a", 1.0), e, mu);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          EDIT frieze a                  ; did you mean 'freeze'
          EDIT drop * a                  ; PROCESS CHANNEL NAME
          EDIT drop * mu typo            ; ifexists
          EDIT drop * * *                ; no regular expression
          EDIT freeze typo               ; ifexists
          EDIT rename aa b               ; did you mean 'a'
          EDIT rename zz * a b           ; ifexists
          EDIT rename a r                ; signal strength
          EDIT rename a b~g group = a    ; no parameter of the card
          EDIT add * * a lnN 3           ; overwrite or addq
          EDIT add * * a lnN 0.5 addq    ; opposite ways
          EDIT add * * a lnU 3           ; another type
          EDIT add * * b gmN 3           ; 'gmN'
          EDIT changepdf a shape         ; cannot become
          EDIT flip * * a now            ; p2n
          n gmN 5 - 2 - -~EDIT rename n m     ; rename it where it is defined
          f rateParam * tt @0 a~EDIT freeze f ; is a formula
          f rateParam * tt @0 MH         ; --mass
          a param 0 2                    ; another constraint
          k param 1                      ; positive SIGMA
          k param 1 0.1/0.2              ; -0.1/+0.2
          k param 1 0.1 [2,3]            ; holds the value
          k extArg f.root:w              ; RooWorkspace
          k discrete                     ; a card for each choice
          """)
  void refusesByName(String rows, String words) {
    assertRefused(words, () -> read("a lnN 2 2 2 2~" + rows));
  }

  @Test
  void anExpressionThatWouldNeverEndIsRefused() {
    String rows = "a".repeat(60) + " lnN 2 - - -~EDIT drop * * (.*a){30}b";
    assertRefused("takes too long", () -> read(rows));
  }
}
