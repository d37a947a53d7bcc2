package io.loupe.io.combine;

import static io.loupe.model.nuisance.Readings.assertRefused;
import static io.loupe.model.nuisance.Readings.edited;
import static io.loupe.model.nuisance.Readings.identity;
import static io.loupe.model.nuisance.Readings.likelihood;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.io.text.Document;
import io.loupe.model.TemplateModel;
import io.loupe.model.nuisance.Fuzzing;
import io.loupe.model.nuisance.NuisanceModel;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.model.nuisance.Readings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatacardsTest {
  private static final String EXAMPLE = Readings.example("two-regions.txt");
  private static final String ONE_BIN =
      """
      observation 5
      bin 1 1
      process s b
      process 0 1
      rate 2 1
      """;

  private static ParsedModel read(String text) {
    return Datacards.read(Document.of("card.txt", text));
  }

  @Test
  void withNoNuisanceItIsItsTemplates() {
    TemplateModel model = assertInstanceOf(TemplateModel.class, read(ONE_BIN).model());
    assertArrayEquals(new double[] {2}, model.signal());
    assertArrayEquals(new double[] {1}, model.background());
  }

  @Test
  void yieldsAreRatesTimesFactors() {
    NuisanceModel model =
        ((NuisanceModel) read(EXAMPLE).model())
            .withValues(Map.of("jet_scale", -1.0, "sideband", 5.0, "top_norm", 2.0));
    double[] expected = {
      (3 * 2.5 + 44) / 1.04 + 4, 15 * 0.95 + 7 * 0.85 + 0.5, 240 / 1.03 + 15, 0, -1, 0, 5
    };
    assertArrayEquals(expected, model.at(new double[] {3}).expected(), 1e-10);
    assertEquals(List.of(), read(EXAMPLE).warnings());
  }

  @Test
  void countsFollowTheirOwnBinLine() {
    ParsedModel analysis =
        read(
            edited(
                EXAMPLE,
                "low   high  control\\s+observation.*",
                "control low high~observation 141 27 8"));
    assertEquals(List.of("control", "low", "high"), analysis.bins());
    assertEquals(likelihood(read(EXAMPLE)).logAt(2), likelihood(analysis).logAt(2), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (?s)imax.*kmax 4                 | Rates of a binned search~date 2026.01.05
          imax 3                           | imax * any text~shapes * low FAKE
          observation                      | Observation
          15.0                             | 1.5E+01 # a comment
          (process +sig.*)\\n(process.*)   | $2~$1
          1.02  -     -                    | 1.02\t\u2013\u00a00
          1.30\\n                          | 1.30 30% on the fakes~
          \\*  top  1  .0,5.               | low top 1~top_norm rateParam ?*g* top 1.0~top_norm rateParam c* t*p 1 [0, 5]
          """)
  void theSameCardMayBeWrittenInOtherWays(String pattern, String replacement) {
    assertEquals(identity(read(EXAMPLE)), identity(read(edited(EXAMPLE, pattern, replacement))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          imax 3                | imax 4                        | number of bins is 3
          jmax 2                | jmax 3                        | jmax
          kmax 4                | kmax 5                        | kmax
          imax 3                | imx 3 channels                | did you mean 'imax'
          observation           | observed                      | line 7: 'observed'
          observation           | counts                        | line 7: 'counts'
          bin          low      | channel low                   | line 6: 'channel'
          rate                  | Rate                          | did you mean 'rate'
          process      signal   | proces signal                 | 'proces'
          kmax 4                | shape * * f.root              | did you mean 'shapes'
          kmax 4                | early lnN 1.1                 | move it below
          27    8               | 27                            | 2 counts
          27    8               | 27 -8                         | -8
          22.0                  | 22,0                          | '22,0'
          22.0                  | -1                            | yield of a shape
          22.0                  | ''                            | 7 entries
          high  control         | hihg  control                 | did you mean 'hihg'
          high  control         | low  control                  | two bins
          0       1     2       | 0 -1 2                        | 'top' is signal in one bin
          signal  top   fakes   | signal top top                | two columns
          1.02  -     -         | 1.02 -                        | 7 cells for 8 columns
          1.02                  | -1.02                         | 'signal' in bin 'low'
          0.95/1.06             | 0/1.06                        | '0/1.06'
          lnN                   | lnn                           | did you mean 'lnN'
          fake_rate             | r                             | is taken
          fake_rate +lnN | lumi lnU | is taken
          lnN | gmM | use gmN
          gmN 8                 | gmN 20                        | its rate is 0.8
          gmN 8                 | gmN 8.5                       | whole number
          = lumi                | = lumo                        | did you mean 'lumi'
          group =               | group +=                      | once
          top  1                | tpo 1                         | no column matches
          top  1                | top 6                         | holds the value
          detector .*           | top_norm rateParam * fakes @0 lumi  | make them agree
          detector .*           | top_norm rateParam low top 1  | a second time
          detector .*           | f rateParam * top @0 f        | depends on itself
          detector .*           | f rateParam * top @0*@1 lumi  | '@1'
          detector .*           | f rateParam * top @0 nobody   | 'nobody'
          detector .*           | f rateParam * top (@0 lumi    | matching brackets
          detector .*           | f rateParam * top run(@0) r   | 'run'
          detector .*           | f rateParam * top 1/@0 lumi   | initial values
          detector .*           | f rateParam * top f.root:w    | RooWorkspace
          """)
  void refusesByName(String pattern, String replacement, String words) {
    assertRefused(words, () -> read(edited(EXAMPLE, pattern, replacement)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (@0+@1*2-1) x,y                     | 7
          @1/@0/2 x, y                        | 0.75
          10+-@0^2 x                          | 6
          2**@1**@0 x,y                       | 512
          TMath::Power(@0,@1)*1e-1 x,y        | 0.8
          sqrt( abs(x - 11) ) x               | 3
          exp(log(@0))+min(@0,@1)*max(1,@1) x,y | 8
          """)
  void evaluatesFormulas(String formula, double value) {
    String card = ONE_BIN + "f rateParam 1 b " + formula + "\nx rateParam 1 s 2\ny rateParam 1 s 3";
    assertEquals(value, read(card).model().at(new double[] {0}).expected()[0], 1e-12);
  }

  @Test
  void aGammaOfNoEventsStillAllowsABackground() {
    ParsedModel analysis = read(ONE_BIN.replace("2 1", "2 0") + "side gmN 0 - 0.5");
    // At r = 0 the mean m maximises Poisson(5 | m/2)·exp(−m), at m = 10/3.
    assertEquals(5 * Math.log(1 / 3.0), likelihood(analysis).logAt(0), 1e-9);
  }

  @Test
  void whatCombinePassesOverIsAWarning() {
    assertTrue(
        read(ONE_BIN + "lumi lnN - 1.1 1.2")
            .warnings()
            .get(0)
            .text()
            .contains("3 cells for 2 columns"));
    assertTrue(read(ONE_BIN + "lumi").warnings().get(0).text().contains("stands alone"));
    assertTrue(
        read(ONE_BIN.replace("2 1", "2 0")).warnings().get(0).text().contains("no background"));
  }

  @Test
  void readsAHundredThousandBins() {
    int bins = 100_000;
    String card =
        line("observation", bins, i -> "5")
            + line("bin", bins, i -> "b" + i + " b" + i)
            + line("process", bins, i -> "s b")
            + line("process", bins, i -> "0 1")
            + line("rate", bins, i -> "2 1")
            + line("lumi lnN", bins, i -> "1.1 -")
            + line("", bins, i -> "n" + i + " rateParam b" + i + " b 1 [0,4]\n");
    ParsedModel analysis = read(card);
    assertEquals(bins, Objects.requireNonNull(analysis.observed()).length);
    assertEquals(bins * (5 * Math.log(0.8) + 1), likelihood(analysis).logAt(0), 1e-6);
  }

  private static String line(String keyword, int count, IntFunction<String> entry) {
    return IntStream.range(0, count)
        .mapToObj(entry)
        .collect(Collectors.joining(" ", keyword + " ", "\n"));
  }

  @Test
  void mutantsAreFittedOrRefused() {
    String card =
        EXAMPLE + "f rateParam high fakes (@0*@1/2) top_norm,g\ng rateParam control fakes 2\n";
    Fuzzing.run(card, Integer.getInteger("mutants", 2000), Datacards::read);
  }
}
