package io.loupe.spark.events.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  @Property(tries = 300)
  void piecesShareOutEveryLineOnce(
      @ForAll @Chars({'a', 'b', '\n', '\r'}) @StringLength(max = 40) String text,
      @ForAll @IntRange(min = 1, max = 12) int size)
      throws IOException {
    List<String> found = new ArrayList<>();
    for (int start = 0; start < text.length(); start += size) {
      InputStream whole = new ByteArrayInputStream(text.getBytes(UTF_8));
      try (InputStream piece = new WholeLines(whole, start, (long) start + size);
          Lines lines =
              new Lines("text", new StringReader(new String(piece.readAllBytes(), UTF_8)))) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          found.add(line);
        }
      }
    }
    assertEquals(text.lines().toList(), found);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "KaggleWeight", "genWeight", "evt_wgt", "w", "lepSF", "scaleFactor_PILEUP", "EventId",
        "runNumber", "Unnamed: 0", "", "__index_level_0__", "(row number)", "isSignal", "target",
        "truth_pt", "mcChannelNumber"
      })
  void knowsBookkeepingByName(String name) {
    assertTrue(isBookkeeping(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"PRI_jet_num", "w_mass", "m_W", "y", "lep_id", "pt_weighted_eta", "met_sig", "7"})
  void leavesMeasurementsAlone(String name) {
    assertFalse(isBookkeeping(name));
  }

  private static boolean isBookkeeping(String name) {
    return ColumnNames.isWeight(name)
        || ColumnNames.isLabel(name)
        || ColumnNames.isIdentifier(name);
  }

  @Property(tries = 300)
  void wildcardsAgreeWithRegularExpressions(
      @ForAll @Chars({'a', 'b', '*', '?'}) @StringLength(max = 5) String pattern,
      @ForAll @Chars({'a', 'B'}) @StringLength(max = 6) String name) {
    String regex = "(?i)" + pattern.replace("?", ".").replace("*", ".*");
    assertEquals(name.matches(regex), ColumnNames.matches(pattern, name));
  }
}
