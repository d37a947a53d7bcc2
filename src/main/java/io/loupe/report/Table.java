package io.loupe.report;

import io.loupe.numeric.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Rows of numbers and strings under named columns. {@link Result#table} makes one. */
public final class Table {
  private final String id;
  private final String title;
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();
  private int digits = 5;
  private boolean inTerminal = true;

  Table(String id, String title, List<String> columns) {
    this.id = id;
    this.title = title;
    this.columns = List.copyOf(columns);
  }

  /** Adds a row with a cell for each column. An empty string or NaN leaves a cell blank. */
  public Table row(Object... cells) {
    return row(List.of(cells));
  }

  /** Adds a row with a cell for each column. An empty string or NaN leaves a cell blank. */
  public Table row(List<?> cells) {
    if (cells.size() != columns.size()) {
      throw new IllegalArgumentException(
          "table " + id + " has " + columns.size() + " columns, but a row of " + cells.size());
    }
    rows.add(List.copyOf(cells));
    return this;
  }

  /** Sets the significant digits that people see; the CSV file always has them all. */
  public Table digits(int significant) {
    digits = significant;
    return this;
  }

  /** Keeps a long table out of the terminal: it goes only to its CSV file and the report. */
  public Table filesOnly() {
    inTerminal = false;
    return this;
  }

  String id() {
    return id;
  }

  String title() {
    return title;
  }

  List<String> columns() {
    return columns;
  }

  List<List<Object>> rows() {
    return rows;
  }

  boolean inTerminal() {
    return inTerminal;
  }

  boolean[] numericColumns() {
    boolean[] numeric = new boolean[columns.size()];
    for (List<Object> row : rows) {
      for (int column = 0; column < numeric.length; column++) {
        numeric[column] |= row.get(column) instanceof Number;
      }
    }
    return numeric;
  }

  /** Returns a cell as people read it. */
  String show(Object cell) {
    if (!(cell instanceof Double value)) {
      return cell.toString();
    }
    if (value.isNaN()) {
      return "";
    }
    // Rounding 1,234,567 to 1,234,600 would save no room, and would pass for an exact count.
    int wholeDigits = Math.abs(value) < 1e9 ? Long.toString((long) Math.abs(value)).length() : 0;
    return Numbers.show(value, Math.max(digits, wholeDigits));
  }
}
