package io.loupe.io.pyhf;

import static io.loupe.model.nuisance.Readings.assertRefused;
import static io.loupe.model.nuisance.Readings.edited;
import static io.loupe.model.nuisance.Readings.likelihood;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.io.text.Document;
import io.loupe.model.Parameter;
import io.loupe.model.TemplateModel;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.FitSummary;
import io.loupe.model.nuisance.Fuzzing;
import io.loupe.model.nuisance.NuisanceModel;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.model.nuisance.Readings;
import io.loupe.numeric.Box;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspacesTest {
  private static final String EXAMPLE = Readings.example("two-regions.json");

  private static ParsedModel read(String text) {
    return TestWorkspaces.read(Document.of("w.json", text));
  }

  private static ParsedModel withEntries(String entries) {
    return read(edited(EXAMPLE, "\"parameters\": \\[", "$0" + entries.replace('\'', '"') + ","));
  }

  @Test
  void withNothingElseFreeItIsItsTemplates() {
    ParsedModel analysis =
        read(
            edited(
                EXAMPLE,
                "\"parameters\": \\[[^}]*",
                "$0, \"fixed\": true}, "
                    + "{'name':'top_norm','inits':[2],'fixed':true},{'name':'jet_scale','inits':[1],'fixed':true},{'name':'fake_rate','fixed':true},{'name':'fake_shape','fixed':true},{'name':'stat_search','fixed':true"
                        .replace('\'', '"')));
    TemplateModel model = assertInstanceOf(TemplateModel.class, analysis.model());
    assertArrayEquals(new double[] {0, 1.5 * 1.06, 4 * 1.06, 3.5 * 1.06}, model.signal(), 1e-12);
    assertArrayEquals(
        new double[] {240 * 1.03 + 15, 45.6 + 4, 19.8 + 1.5, 6.5}, model.background(), 1e-12);
    assertEquals(List.of("control", "search[0]", "search[1]", "search[2]"), analysis.bins());
  }

  @Test
  void auxiliaryDataFollowTheCountsInPyhfsOrder() {
    ParsedModel analysis = withEntries("{'name':'fake_rate','auxdata':[0.5]}");
    double[] expected = {141, 27, 15, 6, 0, 1, 0.5, 25, 9, 4, 1, 1, 1};
    assertArrayEquals(
        expected, analysis.model().data(new double[] {141, 27, 15, 6}, "test"), 1e-12);
    FitSummary summary = BestFit.maker(analysis.model()).bestFit(expected, Box.of(0, 10)).summary();
    assertEquals("stat_search[2]", summary.nuisances().get(9).name());
    assertEquals(0.4 / 2.5, summary.nuisances().get(9).width(), 1e-12);
  }

  @Test
  void aVectorIsSetWholeOrByComponent() {
    NuisanceModel model =
        ((NuisanceModel) read(EXAMPLE).model())
            .withValues(Map.of("fake_shape", 2.0, "fake_shape[1]", 0.5));
    double[] expected = model.at(new double[] {0}).expected();
    assertArrayEquals(
        new double[] {30, 9.75, 3.5}, new double[] {expected[1], expected[2], expected[3]}, 1e-12);
  }

  @Test
  void anyScalarsCanBeOfInterest() {
    ParsedModel analysis =
        TestWorkspaces.read(
            Document.of("w.json", EXAMPLE), List.of(), null, "search", List.of("jet_scale", "mu"));
    List<Parameter> parameters = analysis.model().parameters();
    Box bounds = Objects.requireNonNull(parameters.get(0).bounds());
    assertEquals(0, bounds.low(0));
    assertEquals(5, bounds.high(0));
    double fixed =
        likelihood(withEntries("{'name':'jet_scale','inits':[0.6],'fixed':true}")).logAt(1.3);
    assertEquals(fixed, likelihood(analysis).logAt(0.6, 1.3), 1e-9);
  }

  @Test
  void whatPyhfPassesOverIsAWarning() {
    assertEquals(List.of(), read(EXAMPLE).warnings());
    assertTrue(
        withEntries("{'name':'alpha_jet_scale','fixed':true}")
            .warnings()
            .get(0)
            .text()
            .contains("did you mean 'jet_scale'"));
    assertTrue(
        withEntries("{'name':'mu','fixed':true}").warnings().get(0).text().contains("is free"));
    ParsedModel twice = read(edited(EXAMPLE, "\"fakes\"", "\"top\""));
    assertEquals("duplicate-sample", twice.warnings().get(0).code());
    assertTrue(twice.warnings().get(0).text().contains("only the last"));
    assertEquals(15, twice.model().at(new double[] {1}).expected()[0]);
  }

  @Test
  void observationsMayBeLeftOut() {
    assertNull(read(edited(EXAMPLE, "(?s)\"observations\".*?\\],", "")).observed());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "normsys"            | "normsy"             | did you mean 'normsys'
          "hi": 1.03           | "hi": -1             | 'jet_scale', "data", "hi"
          "hi": 1.03           | "hi": "1.03"         | give a number
          "hi": 1.03,          | ''                   | "hi" is missing
          "sigmas"             | "sigma"              | did you mean 'sigmas'
          "sigmas": .0.02.,    | ''                   | how well it is known
          0.02                 | 0                    | positive uncertainty
          "inits": .1.0.       | "inits": [2]         | outside the bounds
          "inits": .1.0.       | "inits": [1, 1]      | 2 values for 1 components
          0.9, 1.1             | 1.1, 0.9             | then a higher one
          1.1, 0.7, 0.4        | 1.1, 0.7             | 'stat_search'
          22.0, 9.0, 2.5       | 22.0, 9.0            | 2 values for
          27, 15, 6            | 27, 15               | observation 'search'
          27, 15, 6            | 27, -15, 6           | observation 'search'
          "control", "data"    | "contrl", "data"     | did you mean 'contrl'
          "control", "data"    | "search", "data"     | two observations
          "poi": "mu"          | "poi": "mu_SIG"      | --patch
          "poi": "mu"          | "poi": "stat_search" | 3 components
          1.5, 4.0, 3.5        | 0, 0, 0              | changes no yield
          "fake_shape"         | "top_norm"           | cannot share
          "name": "lumi"       | "name": "L"          | must be named
          "data": null         | "data": [2]          | takes no data
          "1.0.0"              | "2.0.0"              | version
          120.0                | 1e200                | too many events
          (?s)120.0(.*?)15.0   | 0$1 0                | bin control has 141 events
          """)
  void refusesByName(String pattern, String replacement, String words) {
    assertRefused(words, () -> read(edited(EXAMPLE, pattern, replacement)));
  }

  @Test
  void readsAHundredThousandBins() {
    String list = String.join(",", Collections.nCopies(100_000, "4"));
    ParsedModel analysis =
        read(
            """
            {"channels": [{"name": "c", "samples": [
               {"name": "s", "data": [#], "modifiers": [{"name": "mu", "type": "normfactor"}]},
               {"name": "b", "data": [#], "modifiers": [{"name": "g", "type": "staterror", "data": [#]}]}]}],
             "observations": [{"name": "c", "data": [#]}],
             "measurements": [{"name": "m", "config": {"poi": "mu", "parameters": []}}]}
            """
                .replace("#", list));
    assertEquals(0, likelihood(analysis).logAt(0), 1e-9);
  }

  @Test
  void mutantsAreFittedOrRefused() {
    Fuzzing.run(EXAMPLE, Integer.getInteger("mutants", 2000), TestWorkspaces::read);
  }
}
