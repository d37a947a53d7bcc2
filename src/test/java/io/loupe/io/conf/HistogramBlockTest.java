package io.loupe.io.conf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables here hold the numbers with which uproot wrote small.root. */
class HistogramBlockTest {
  private static final Path FILE = Path.of("src/test/resources/histograms/small.root");

  @TempDir Path directory;

  /** Writes a conf in which {@code #NAME} is a histogram of the file. */
  private Path conf(String block) throws IOException {
    String keys = block.replaceAll("#([\\w/]+)", "\"" + FILE.toAbsolutePath() + ":$1\"");
    return Files.writeString(directory.resolve("a.conf"), "model { " + keys + " }");
  }

  private void assertSame(String block, String table) throws IOException {
    Path csv = Files.writeString(directory.resolve("a.csv"), table.replace(' ', '\n'));
    String fit = "fit --range 0:5 --at 0,2";
    assertEquals(
        Cli.withoutProvenance(Cli.json(fit, csv)),
        Cli.withoutProvenance(Cli.json(fit, conf(block))));
  }

  @Test
  void listsAreSummed() throws IOException {
    assertSame(
        "signal = #s, background = [#a, #b], observed = #data",
        "x_low,x_high,signal,background,observed 0,10,1.5,16.75,19 10,30,4.25,5.75,12");
  }

  @Test
  void keysMayHaveTerms() throws IOException {
    assertSame(
        "signal_c = #s, \"signal_c*c\" = #s2, background = #a, observed = #data",
        "x_low,x_high,signal_c,signal_c*c,background,observed 0,10,1.5,.5,10.5,19 10,30,4.25,.25,3.25,12");
  }

  @Test
  void theCellsOfAPlaneAreBinsWithXFastest() throws IOException {
    assertSame(
        "signal = #plane/s, background = #plane/b, observed = #plane/data",
        "x_low,x_high,y_low,y_high,signal,background,observed 0,1,0,5,.5,9.5,9 1,2,0,5,2.5,7.5,12"
            + " 2,3,0,5,4.5,5.5,8 0,1,5,10,1.5,8.5,11 1,2,5,10,3.5,6.5,10 2,3,5,10,.25,4.5,3");
  }

  @Test
  void aSimulationNoLargerThanTheDataIsWarnedOf() throws IOException {
    JsonNode fit = Cli.json("fit", conf("signal = #s, background = #few, observed = #data"));
    assertTrue(fit.get("warnings").toString().contains("taken as exact"));
  }

  @Test
  void blindRunsNeverOpenTheData() throws IOException {
    Path conf = conf("signal = #s, background = #a, observed = #unwritten");
    assertEquals(1, Cli.json("fit --blind --asimov 1", conf).get("best_fit").asDouble(), 1e-6);
  }

  @Test
  void blindRunsCheckNoCountOfATableOrAWorkspace() throws IOException {
    Path table =
        Files.writeString(directory.resolve("a.csv"), "signal,background,observed\n1,3,-5\n");
    Path workspace =
        Files.writeString(
            directory.resolve("a.json"),
            Files.readString(Path.of("conf/two-regions.json"))
                .replaceFirst("(?s)(\"observations\".*?\"data\":\\s*\\[\\s*)", "$1-"));
    for (Path input : new Path[] {table, workspace}) {
      Cli.run("fit", input).assertRefused("is -");
      assertEquals(0, Cli.json("fit --blind", input).get("best_fit").asDouble(), 1e-4);
    }
  }

  @Test
  void edgesAndTitlesReachTheFigures() throws IOException {
    Cli.json("fit conf/peak.conf --out", directory);
    assertTrue(Files.readString(directory.resolve("report.html")).contains("mass (GeV)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          signal = #s, background = #shifted                 | the same edges
          signal = #s, background = #plane/b                 | 3 from 0 to 3, by 2 from 0 to 10
          signal = #s, background = [#a, #a]                 | one twice
          signal = #s, background = #absent                  | absent
          signal = #s, background = "small.root"             | FILE.root:PATH
          signal = #s, backround = #a                        | did you mean 'background'
          signal = #s                                        | lacks 'background'
          signal = #s, signal_c = #s2, background = #a       | signal_mu
          signal = #s, background = #a, observed = #minus    | bin 1 is -2
          """)
  void isRefusedByName(String block, String named) throws IOException {
    Cli.run("fit", conf(block)).assertRefused("a.conf, line 1", named);
  }

  @Test
  void aBareRootFileShowsTheWay() {
    Cli.run("interval", FILE).assertRefused("inspect", "model { signal");
    Cli.run("limit", FILE + ":s").assertRefused("inspect", "model { signal");
  }
}
