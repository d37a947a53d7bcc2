package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          interval absent.csv --asimov 1                                 | absent.csv
          intervall poisson:1,3                                          | 'interval'
          interval                                                       | INPUT
          interval poison:1,3 --observed 1                               | 'poisson'
          interval poisson:1 --observed 1                                | poisson:SIGNAL,BACKGROUND
          interval poisson:0,3 --observed 1                              | no signal
          interval poisson:1,-3 --observed 1                             | negative
          interval gaussian:0 --observed 1                               | positive
          interval poisson:1,3                                           | --observed
          interval poisson:1,3 --observed 6 --levle 0.9                  | --level
          interval poisson:1,3 --observed 6 --master local               | end with --
          interval poisson:1,3 --observed NaN                            | NaN
          interval poisson:1,3 --observed -1                             | -1
          interval poisson:1,3 --observed 1,2                            | 2 counts
          interval poisson:1,3 --observed 1 2                            | commas
          interval poisson:1,3 --observed 1 --asimov 1                   | keep one
          interval poisson:1,3 --observed 6 --range 5:1                  | reversed
          interval poisson:1,3 --observed 6 --range nu=0:1               | no parameter
          interval poisson:1,3 --observed 6 --level 90                   | 90%
          interval poisson:1,3 --observed 6 --level 0                    | between 0 and 1
          interval poisson:1,3 --observed 6 --method rewight             | 'reweight'
          interval poisson:1,3 --observed 6 --padding -1                 | negative
          interval poisson:1,3 --observed 6 --toys 1e20                  | limit
          interval poisson:1,3 --observed 6 --grid 1e9                   | limit
          interval poisson:1,3 --observed 6 --toys 10 --method mc        | at least
          interval poisson:1,3 --observed 6 --grid 1e4 --method mc       | at most
          interval poisson:1,3 --observed 6 --focus gausian:1,1          | 'gaussian'
          interval poisson:1,3 --observed 6 --focus gaussian:1,0         | positive width
          interval poisson:1,3 --observed 6 --focus lrs=gaussian:1,1     | name of its own
          interval poisson:1,3 --observed 6 --focus uniform              | --range
          interval poisson:1,3 --observed 6 --set lumi=1                 | no free one
          interval poisson:1,3 --observed 6 --poi mu                     | workspaces
          interval poisson:1,3 --observed 6 --calibration conf           | calibration.json
          interval poisson:1,3 --observed 6 --out pom.xml                | cannot be written
          interval conf/higgs-mass.conf --focus gaussian:100,1           | no weight
          interval conf/higgs-mass.conf --method exact                   | --method auto
          calibrate conf/higgs-mass.conf --at 11                         | outside the range
          significance poisson:1,3 --observed 6 --range 1:9              | outside the range
          limit poisson:1,3 --observed 6 --level 0.9,0.95                | one level
          toys poisson:1,3 --toys 10                                     | --out
          """)
  void isRefusedByName(String line, String named) {
    Cli.run(line).assertRefused(named);
  }

  @Test
  void aConfNamesItsFileLineAndNearestKey() throws IOException {
    Path conf =
        Files.writeString(directory.resolve("a.conf"), "model = \"poisson:1,3\"\npading = 1\n");
    Cli.run("interval", conf).assertRefused("a.conf, line 2", "'padding'");
    Files.writeString(conf, "model = \"poisson:1,3\"\nobserved = 2\nrange = \"9:1\"\n");
    Cli.run("interval", conf).assertRefused("a.conf, line 3", "9:1");
  }

  @Test
  void aConfCannotWriteOutsideItsDirectory() throws IOException {
    Path conf = Files.createDirectory(directory.resolve("colleague")).resolve("a.conf");
    for (String out : List.of("../escaped", directory.resolve("escaped").toString())) {
      Files.writeString(conf, "model = \"poisson:1,3\"\nobserved = 2\nout = \"" + out + "\"\n");
      Cli.run("fit", conf).assertRefused("--out");
      assertFalse(Files.exists(directory.resolve("escaped")));
    }
  }

  @Test
  void mutatedOptionsGiveAResultOrARefusal() {
    String line =
        "fit poisson:2.5,3 --observed 6 --range -1:20 --padding 1 --at 0,1:3:3 --focus a=gaussian:1,2 --focus b.mu=vonmises:1,2 --json";
    String[] pieces = {
      "-", "e9", "e-9", "e300", "e-300", ":", ",", "=", ".", "0", "9", " ", "%", "pi", ""
    };
    Random random = new Random(1);
    int results = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder mutant = new StringBuilder(line);
      for (int change = random.nextInt(2); change >= 0; change--) {
        int at = 4 + random.nextInt(mutant.length() - 11);
        mutant.replace(at, at + random.nextInt(2), pieces[random.nextInt(pieces.length)]);
      }
      Cli run = Cli.run(mutant.toString());
      assertTrue(run.status() == 0 || run.status() == 2, mutant + "\n" + run.err());
      assertFalse(
          run.out().contains("null") || run.out().contains("NaN"), mutant + "\n" + run.out());
      results += run.status() == 0 ? 1 : 0;
    }
    assertTrue(results > 50, "hardly a mutant was valid");
  }

  @Test
  void helpListsTheCommandsAndTheirOptions() {
    assertTrue(Cli.run("--help").out().contains("significance"));
    Cli help = Cli.run("interval --help");
    assertEquals(0, help.status());
    assertTrue(
        help.out().contains("--focus")
            && help.out().contains("90%")
            && !help.out().contains("--truth"),
        help.out());
  }
}
