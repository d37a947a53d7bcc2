package io.loupe.spark.events.read;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.io.table.Layout;
import io.loupe.io.text.Document;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Events in delimited text, in any dialect that {@link Layout} knows. */
record TextFile(Location location, Layout layout) implements EventFile {
  private static final int SAMPLE_ROWS = 200;
  private static final int HEAD_BYTES = 1 << 16;

  static TextFile open(Location file, Predicate<String> wanted) {
    Layout layout = Layout.detect(file, wanted);
    if (!layout.hasHeader()) {
      // With a misspelt name nothing may fit, and the message should list the real columns.
      layout = Layout.detect(file, name -> false);
    }
    if (!layout.hasHeader()) {
      throw new InputException(
          "%s %s; events need a first line of column names"
              .formatted(file, layout.columns().isEmpty() ? "is empty" : "has no header"));
    }
    return new TextFile(file, layout);
  }

  @Override
  public List<String> columns() {
    return layout.columns();
  }

  /** One stray word does not make a column text: it is refused later, with its line. */
  @Override
  public boolean holdsNumbers(int column) {
    List<String> cells =
        firstRows().stream()
            .map(row -> row.get(column))
            .filter(c -> !Field.isUndefined(c))
            .toList();
    return cells.isEmpty()
        || cells.stream()
            .anyMatch(c -> !Double.isNaN(layout.valueOrNaN(c)) || Field.standsForNumber(c));
  }

  private List<List<String>> firstRows() {
    List<List<String>> rows = new ArrayList<>();
    try (Lines lines = new Lines(location.toString(), Document.stream(location))) {
      for (String line = lines.next();
          line != null && rows.size() < SAMPLE_ROWS;
          line = lines.next()) {
        if (layout.isRow(line)) {
          rows.add(layout.cells(line, lines.number()));
        }
      }
    } catch (IOException e) {
      throw location.failure("read", e);
    }
    return rows;
  }

  /** Whether a byte of 10 always ends a line, as it does not in gzip or UTF-16. */
  boolean splittable() {
    try (InputStream in = location.open()) {
      String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      return !head.startsWith("\037\213") && head.indexOf(0) < 0 && head.indexOf('\n') >= 0;
    } catch (IOException e) {
      throw location.failure("read", e);
    }
  }
}
