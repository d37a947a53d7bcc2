package io.loupe.io.histfactory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.Slow;
import io.loupe.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistFactoryTest {
  private static final String FIT = "fit --at 0,2";

  @TempDir Path directory;
  private Path top;
  private Path channel;

  /** Lays out the example as its users do, with paths that start above the XML. */
  @BeforeEach
  void copyTheExample() throws IOException {
    Files.createDirectories(directory.resolve("config"));
    Files.createDirectories(directory.resolve("data"));
    Files.copy(Path.of("conf/resonance.root"), directory.resolve("data/resonance.root"));
    top = Files.copy(Path.of("conf/peak.xml"), directory.resolve("config/top.xml"));
    channel = Files.copy(Path.of("conf/peak-channel.xml"), directory.resolve("config/search.xml"));
    edit("peak-channel.xml", "./config/search.xml");
    edit("\"resonance.root\"", "\"data/resonance.root\"");
  }

  private void edit(String old, String replacement) throws IOException {
    Path file = Files.readString(top).contains(old) ? top : channel;
    assertTrue(Files.readString(file).contains(old), old);
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }

  private JsonNode statistics() {
    return Cli.json(FIT, top).get("statistics");
  }

  /**
   * pyhf 0.7.6 with SciPy at a tolerance of 1e-12, once the inherited HistoPaths are written out.
   */
  @Test
  void theExampleIsPyhfsModel() {
    JsonNode fit = Cli.json(FIT, top);
    assertEquals(0.58064, fit.get("best_fit").asDouble(), 1e-3);
    assertEquals(1.337709, fit.at("/statistics/lrs/values/0").asDouble(), 1e-4);
    assertEquals(5.667373, fit.at("/statistics/lrs/values/1").asDouble(), 1e-4);
    assertEquals("[]", fit.get("warnings").toString());
    assertTrue(fit.get("provenance").toString().contains("resonance.root"));
  }

  @Test
  void measurementsAndPatchesWorkAsForAWorkspace() throws IOException {
    assertNotEquals(statistics(), Cli.json(FIT, top, "--measurement no-slope").get("statistics"));
    Path patch =
        Files.writeString(
            directory.resolve("patch.json"),
            "[{\"op\": \"remove\", \"path\": \"/channels/0/samples/1/modifiers/2\"}]");
    assertEquals(
        Cli.json(FIT, top, "--measurement no-slope").at("/statistics/lrs/values/0").asDouble(),
        Cli.json(FIT, top, "--patch", patch).at("/statistics/lrs/values/0").asDouble(),
        1e-6);
    assertTrue(Cli.run("fit --poi slope", top).out().contains("slope ="));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <Input>                  | <Function Name="f"/><Input>                  | Function 'f'
          <POI>mu</POI>            | <POI>mu</POI><ConstraintTerm Type="Gamma"/>  | ConstraintTerm: the 'Gamma'
          alpha_slope              | alpha_slope" <                               | line
          <POI>mu</POI>            | <ParamSetting>gamma_stat_a_bin_0</ParamSetting> | 'gamma_stat_a_bin_0'
          <OverallSys              | <OveralSys                                   | did you mean 'OverallSys'
          NormalizeByTheory        | NormaliseByTheory                            | did you mean 'NormalizeByTheory'
          Activate="True"          | Activate="yes"                               | give True or False
          <StatError Act           | <ShapeFactor Name="f" Const="True"/><StatError Act | constant ShapeFactor
          Val="1"                  | Val="11"                                     | NormFactor 'mu': Val is 11
          Low="0.9"                | Low="0"                                      | search.xml, line 12, OverallSys 'rate'
          Low="0.9"                | Low="0,9"                                    | '0,9' is not a finite number
          "continuum_slopeUp"      | "continuum_slopUp"                           | HistoSys 'slope'
          data/resonance.root      | data/absent.root                             | no file 'data/absent.root'
          """)
  void isRefusedByName(String old, String replacement, String named) throws IOException {
    edit(old, replacement);
    Cli.run("fit", top).assertRefused(named, ".xml, line ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RelErrorThreshold="0"    | RelErrorThreshold="0.9"   | drop it in the 15 of 15 bins
          "Gaussian"               | "Poisson"                 | make its constraint Poisson
          <StatError Act           | <ShapeSys Name="s" HistoName="signal130"/><StatError Act | ShapeSys 's'
          NormalizeByTheory="True" | ''                        | True is the default
          data/resonance.root      | /home/author/data/resonance.root | was read in its place
          """)
  void isWarnedOfByName(String old, String replacement, String named) throws IOException {
    edit(old, replacement);
    String warnings = Cli.json("fit", top).get("warnings").toString();
    assertTrue(warnings.contains(named), warnings);
  }

  @Test
  @Slow
  void edgesAndTitlesReachTheFiguresOfPlainTemplatesToo() throws IOException {
    Files.writeString(
        channel, Files.readString(channel).replaceAll("<(HistoSys|OverallSys|StatError) .*", ""));
    edit("\"0.02\"", "\"0\"");
    for (String command : new String[] {"fit", "interval --method asymptotic"}) {
      Path out = directory.resolve(command.substring(0, 3));
      Cli.json(command, top, "--out", out);
      assertTrue(Files.readString(out.resolve("report.html")).contains("mass (GeV)"), command);
    }
  }

  @Test
  void aChannelPointsToTheTopLevelFile() {
    Cli.run("fit", channel).assertRefused("give the top-level XML file");
  }

  @Test
  void aLuminosityWithoutErrorIsConstant() throws IOException {
    edit("<POI>mu</POI>", "<POI>mu</POI><ParamSetting Const=\"True\">\n Lumi\n</ParamSetting>");
    JsonNode constant = statistics();
    edit("<ParamSetting Const=\"True\">\n Lumi\n</ParamSetting>", "");
    edit("LumiRelErr=\"0.02\"", "LumiRelErr=\"0\"");
    assertEquals(constant, statistics());
  }

  @Test
  void blindRunsNeverOpenTheData() throws IOException {
    edit("data_obs", "unwritten");
    Cli.run("fit", top).assertRefused("Data", "unwritten");
    assertEquals(1, Cli.json("fit --blind --asimov 1", top).get("best_fit").asDouble(), 1e-4);
  }

  @Test
  void onlyEntitiesThatTheFileSpellsOutAreRead() throws IOException {
    JsonNode plain = statistics();
    Files.writeString(directory.resolve("config/HistFactorySchema.dtd"), "<!ENTITY error '0.02'>");
    edit("\"0.02\"", "\"0.02&error;\"");
    Cli.run("fit", top).assertRefused("top.xml, line", "error");
    edit("0.02&error;", "&error;");
    edit("'HistFactorySchema.dtd'>", "'HistFactorySchema.dtd' [<!ENTITY error '0.02'>]>");
    assertEquals(plain, statistics());
    Path secret = Files.writeString(directory.resolve("secret.txt"), "hidden words");
    edit("error '0.02'", "error SYSTEM '" + secret.toUri() + "'");
    Cli refused = Cli.run("fit", top);
    refused.assertRefused("stands for another file");
    assertFalse(refused.err().contains("hidden words"));
  }

  @Test
  void entitiesThatMultiplyAreRefused() throws IOException {
    edit("'HistFactorySchema.dtd'>", "'x' [<!ENTITY a '" + "a".repeat(10_000) + "'>]>");
    edit("<POI>mu", "<POI>" + "&a;".repeat(10_000));
    Cli.run("fit", top).assertRefused("top.xml", "limit");
    edit("'>]>", "'><!ENTITY b '&a;&a;'>]>");
    Cli.run("fit", top).assertRefused("built of other entities");
  }
}
