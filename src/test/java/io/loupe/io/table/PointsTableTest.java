package io.loupe.io.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.io.text.Document;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointsTableTest {
  private static PointsTable read(String text) {
    return PointsTable.read(Document.of("points.csv", text.replace('|', '\n')), Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "m,input|1.5,a.csv|2,b.csv",
        "Input;m|a.csv;1,5|b.csv;2",
        "# the mass of each input|m input|1.5 a.csv|2 b.csv",
        ",input,m,remark,author|0,a.csv,1.5,light,me|1,b.csv,2,heavy,me"
      })
  void theColumnsOfNumbersAreTheCoordinates(String text) {
    PointsTable table = read(text);
    assertEquals(List.of("m"), table.labels());
    assertEquals(
        List.of(List.of(1.5), List.of(2.0)),
        table.rows().stream().map(PointsTable.Row::values).toList());
    assertEquals("b.csv", table.rows().get(1).input().orElseThrow().text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"patch|a.json|b.json", "name,patch|a.json,x|b.json,y"})
  void aTableNeedsNoCoordinates(String text) {
    assertEquals(
        List.of("a.json", "b.json"),
        read(text).rows().stream().map(PointsTable.Row::name).toList());
  }

  @Test
  void aMassIsACoordinateAndFillsTheCard() {
    PointsTable.Row row = read("mass [GeV]|125.0").rows().get(0);
    assertEquals(List.of(125.0), row.values());
    assertEquals("125", row.mass().orElseThrow().text());
  }
}
