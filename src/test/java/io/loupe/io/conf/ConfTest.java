package io.loupe.io.conf;

import static io.loupe.io.text.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfTest {
  static Conf parse(String text) {
    return Conf.parse(Document.of("a.conf", text), Location.of("a.conf"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "toys = 1e6 @ 1e6",
        "level = [0.90, 95%, 1sigma] @ 0.90 95% 1sigma",
        "at = [[0,0],[1,0.50]] @ 0,0 1,0.50",
        "focus { wide = \"gaussian:1,2.4\", narrow = uniform, a = x } @ wide=gaussian:1,2.4 narrow=uniform a=x",
        "focus { f { z = uniform, a = x } } @ f.z=uniform f.a=x",
        "focus.f.a = uniform @ f.a=uniform",
        "seed = ${toys}, toys = 7 @ 7"
      })
  void givesValuesAsRepeatedFlags(String text, String flags) {
    assertEquals(flags, String.join(" ", parse(text).options().get(0).values()));
  }

  @Test
  void keepsTheOrderAndLinesOfTheFile() {
    Conf conf = parse("# note\ntoys = 1\nmodel = x.csv\n\nlevel = 0.9\nobserved = null");
    assertEquals("x.csv", conf.model().text());
    assertEquals(
        List.of("toys at a.conf, line 2", "level at a.conf, line 5"),
        conf.options().stream().map(s -> s.key() + " at " + s.place()).toList());
    assertRefused(() -> parse("modle = x.csv").model(), "no key 'model'", "modle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "seed = 1~range = 0:10~toys = 5 @ line 2: a value with a colon",
        "model = poisson:1,3 @ write model = \"poisson:1,3\"",
        "observed = 3,0,1~seed = 1 @ write observed = \"3,0,1\"",
        "level = 0.9, 0.95~seed = 1 @ write level = \"0.9, 0.95\"",
        "focus { wide = gaussian:1,2.4 } @ write wide = \"gaussian:1,2.4\"",
        "range = \u201c0:10\u201d @ straight double quotes",
        "range =~focus { a = b } @ line 1: nothing follows",
        "focus {~ @ not valid HOCON",
        "[1, 2] @ not valid HOCON",
        "include url(\"file:///absent.conf\") @ cannot include",
        "include \"file:///absent.conf\" @ cannot include",
        "include classpath(\"absent.conf\") @ cannot include",
        "include file(\"../absent.conf\") @ cannot include",
        "out = ${PATH} @ environment is not read",
        "out = ${?PATH} @ environment is not read",
        "out = ${java.version} @ does not define"
      })
  void namesTheCause(String text, String message) {
    assertRefused(() -> parse(text.replace('~', '\n')), "a.conf", message);
  }

  @Test
  void refusesWhatWouldGrowWithoutBound() {
    assertRefused(() -> parse("a = x\n" + "a = ${a}${a}\n".repeat(40)), "substitutions");
    assertRefused(() -> parse("a = " + "[".repeat(100) + "]".repeat(100)), "nesting");
    assertRefused(() -> parse("a = " + "[".repeat(60_000)), "nesting");
    assertRefused(() -> parse("#".repeat(100_000)), "characters");
  }

  @Test
  void includesFilesBesideIt(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("base.conf"), "toys = 1\nseed = 2");
    Path main = Files.writeString(directory.resolve("a.conf"), "include \"base\"\ntoys = 3");
    Conf conf = Conf.read(Location.of(main.toString()));
    assertEquals(
        List.of("seed=2", "toys=3"),
        conf.options().stream().map(s -> s.key() + "=" + s.text()).toList());
    assertEquals(2, conf.documents().size());

    Files.writeString(main, "include \"a.conf\"");
    assertRefused(() -> Conf.read(Location.of(main.toString())), "included files");
  }
}
