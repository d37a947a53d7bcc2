package io.loupe.io.table;

import io.loupe.InputException;
import io.loupe.io.text.Document;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.numeric.Numbers;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table of a scan, with a row for each point.
 *
 * @param labels the names of the coordinates
 * @param crossSection the name of the column of cross-sections, as it is written
 */
public record PointsTable(
    List<String> labels, List<Row> rows, @Nullable String crossSection, List<Warning> warnings) {
  private static final String NAME = "name";
  private static final String INPUT = "input";
  private static final String PATCH = "patch";
  private static final String MASS = "mass";

  /** A cell that is not empty, and where it stands. */
  public record Cell(String text, String place) {}

  /**
   * One point.
   *
   * @param values a number or a text for each label
   * @param crossSection NaN if no column gives it
   */
  public record Row(
      String name,
      List<Object> values,
      double crossSection,
      Optional<Cell> input,
      Optional<Cell> patch,
      Optional<Cell> mass) {}

  /** Reads a table, given the name of the column of cross-sections if it has one. */
  public static PointsTable read(Document document, Optional<String> crossSection) {
    TextTable table = new TextTable(document, heading(document)::contains);
    TableLayout layout = table.layout();
    int name = find(layout, NAME);
    int input = find(layout, INPUT);
    int patch = find(layout, PATCH);
    int mass = find(layout, MASS);
    if (input < 0 && patch < 0 && mass < 0) {
      throw layout.missing(
          INPUT,
          "; name each point's file in a column 'input' or 'patch', or give a card's 'mass'");
    }
    if (table.size() == 0) {
      throw new InputException(table.name() + " has no rows; give one for each point");
    }
    InputLimits.require(table.name(), "points", table.size(), InputLimits.GRID);
    int sigma = crossSection.map(layout::column).orElse(-1);
    Map<Integer, List<Object>> coordinates = coordinates(table, List.of(name, input, patch, sigma));
    int naming =
        IntStream.of(name, patch, input, mass)
            .filter(column -> column >= 0)
            .findFirst()
            .orElseThrow();
    List<Row> rows =
        IntStream.range(0, table.size())
            .mapToObj(
                row ->
                    new Row(
                        cell(table, row, naming).orElseThrow().text(),
                        coordinates.values().stream().map(column -> column.get(row)).toList(),
                        sigma < 0 ? Double.NaN : crossSection(table, row, sigma),
                        cell(table, row, input),
                        cell(table, row, patch),
                        mass < 0 || !coordinates.containsKey(mass)
                            ? Optional.empty()
                            : Optional.of(
                                new Cell(
                                    shown(coordinates.get(mass).get(row)),
                                    table.place(row, mass)))))
            .toList();
    return new PointsTable(
        coordinates.keySet().stream().map(layout::name).toList(),
        rows,
        sigma < 0 ? null : layout.name(sigma),
        table.warnings());
  }

  /** A header is known by a number beneath one of its names, so all of them must be looked for. */
  private static List<String> heading(Document document) {
    Predicate<String> source = TableLayout.anyOf(List.of(INPUT, PATCH, MASS));
    return TableLine.of(document.name(), document.text(), LayoutDetector.HEAD).stream()
        .sorted(Comparator.comparing(TableLine::isComment))
        .flatMap(line -> HeaderCandidate.readings(line, source).stream())
        .filter(reading -> !reading.known().isEmpty())
        .map(HeaderCandidate::names)
        .findFirst()
        .orElse(List.of());
  }

  private static String shown(Object value) {
    return value instanceof Double number ? Numbers.show(number, 12) : value.toString();
  }

  private static int find(TableLayout layout, String name) {
    return layout.positions(written -> TableLayout.matches(written, name)).length > 0
        ? layout.column(name)
        : -1;
  }

  /** Returns the columns of numbers, and those of text too if only they tell the points apart. */
  private static Map<Integer, List<Object>> coordinates(TextTable table, List<Integer> taken) {
    Map<Integer, List<Object>> columns = new TreeMap<>();
    for (int column : table.numericColumns()) {
      if (!taken.contains(column) && !(table.isIndex(column) && table.counts(column))) {
        columns.put(
            column,
            Arrays.stream(table.numbers(column)[0]).<Object>mapToObj(value -> value).toList());
      }
    }
    long distinct =
        IntStream.range(0, table.size())
            .mapToObj(row -> columns.values().stream().map(column -> column.get(row)).toList())
            .distinct()
            .count();
    for (int column = 0; distinct < table.size() && column < table.width(); column++) {
      if (!taken.contains(column) && !table.isIndex(column)) {
        columns.putIfAbsent(column, table.texts(column).<Object>map(text -> text).toList());
      }
    }
    return columns;
  }

  private static Optional<Cell> cell(TextTable table, int row, int column) {
    if (column < 0) {
      return Optional.empty();
    }
    String text = table.cells(row).get(column);
    if (text.isEmpty()) {
      throw new InputException(table.place(row, column) + " is empty; fill it in for every point");
    }
    return Optional.of(new Cell(text, table.place(row, column)));
  }

  private static double crossSection(TextTable table, int row, int column) {
    String text = cell(table, row, column).orElseThrow().text();
    double value = table.layout().valueOrNaN(text);
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(
          "%s: the cross-section is %s; give a number above 0"
              .formatted(table.place(row, column), Suggest.quote(text)));
    }
    return value;
  }
}
