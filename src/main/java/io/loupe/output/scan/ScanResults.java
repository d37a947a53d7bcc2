package io.loupe.output.scan;

import io.loupe.analysis.scan.Panel;
import io.loupe.analysis.scan.ScanGrid;
import io.loupe.analysis.scan.ScanWarning;
import io.loupe.io.hepdata.DependentVariable;
import io.loupe.io.hepdata.HepDataTable;
import io.loupe.io.hepdata.IndependentVariable;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.numeric.Numbers;
import io.loupe.report.Figure;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The result of each point, and the parts that all scans make of them. */
public record ScanResults(ScanGrid grid, List<PointResult> results) {
  private static final int MOST_NAMED = 3;

  /** A longer table is left to its CSV file, and further panels to their tables. */
  private static final int MOST_TERMINAL_ROWS = 250;

  private static final int MOST_PANELS = 24;

  PointResult get(int point) {
    return results.get(point);
  }

  List<Integer> finished() {
    return grid.indices().stream().filter(point -> get(point).finished()).toList();
  }

  PointResult first() {
    return get(finished().get(0));
  }

  /** Returns a quantity at every point. */
  double[] each(IntToDoubleFunction quantity) {
    return IntStream.range(0, grid.size()).mapToDouble(quantity).toArray();
  }

  /** Returns the names of the statistics that any point has. */
  List<String> statistics() {
    return results.stream().flatMap(result -> result.statistics().stream()).distinct().toList();
  }

  /** Starts a result with the points and their warnings; {@code more} adds to a finished point. */
  Result start(String command, ObjIntConsumer<JsonObject> more) {
    Result result = new Result(command, first().parameters()).put("labels", grid.labels());
    result.put("points", grid.indices().stream().map(point -> json(point, more)).toList());
    List<Integer> failed = grid.indices().stream().filter(point -> !get(point).finished()).toList();
    result.headline(
        "Points", Numbers.count(grid.size()), failed.isEmpty() ? "" : failed.size() + " failed");
    if (!failed.isEmpty()) {
      Table table = result.table("failed", "Points that failed").columns("point", "cause");
      failed.forEach(point -> table.row(name(point), get(point).failure()));
      result.warn(
          List.of(
              ScanWarning.POINTS_FAILED.of(
                  "There is no result at %s, and nothing is interpolated across such a point. Mend the cause, and run again. The first: %s"
                      .formatted(some(failed), get(failed.get(0)).failure()))));
    }
    return result.warn(grid.warnings()).warn(warnings());
  }

  private JsonObject json(int point, ObjIntConsumer<JsonObject> more) {
    JsonObject json =
        new JsonObject()
            .with("name", name(point))
            .with("values", grid.points().get(point).values());
    if (!get(point).finished()) {
      return json.with("error", get(point).failure());
    }
    more.accept(json.with("result", PointResult.plain(get(point).json())), point);
    return json;
  }

  String name(int point) {
    return grid.points().get(point).name();
  }

  private String some(List<Integer> points) {
    if (points.size() == grid.size()) {
      return "every point";
    }
    return "%s of %s points (%s%s)"
        .formatted(
            points.size(),
            grid.size(),
            Suggest.quoteAll(points.stream().limit(MOST_NAMED).map(this::name)),
            points.size() > MOST_NAMED ? ", …" : "");
  }

  /** Gives each kind of the points' warnings once, in the words of the first that has it. */
  private List<Warning> warnings() {
    Map<String, Set<Warning>> texts = new LinkedHashMap<>();
    Map<String, SortedSet<Integer>> points = new HashMap<>();
    for (int point : finished()) {
      for (Warning warning : get(point).warnings()) {
        texts.computeIfAbsent(warning.code(), unused -> new LinkedHashSet<>()).add(warning);
        points.computeIfAbsent(warning.code(), unused -> new TreeSet<>()).add(point);
      }
    }
    List<Warning> merged = new ArrayList<>();
    texts.forEach(
        (code, alike) ->
            merged.add(
                new Warning(
                    code,
                    "At %s%s: %s"
                        .formatted(
                            some(List.copyOf(points.getOrDefault(code, new TreeSet<>()))),
                            alike.size() > 1 ? ", for example" : "",
                            alike.iterator().next().text()))));
    return merged;
  }

  /** Starts a table whose rows begin with a point's name and coordinates. */
  Table table(Result result, String id, String title, int rowsOfPoint, Object... columns) {
    Table table =
        result
            .table(id, title)
            .columns(isNamed() ? List.of("point") : List.of(), grid.labels(), columns)
            .digits(4);
    if (rowsOfPoint * grid.size() > MOST_TERMINAL_ROWS) {
      result.note("The table '%s' is too long to show here; --out writes it.".formatted(title));
      table.filesOnly();
    }
    return table;
  }

  /** Returns the cells that begin a point's row. */
  List<Object> cells(int point) {
    return List.of(isNamed() ? List.of(name(point)) : List.of(), grid.points().get(point).values());
  }

  /** Whether the names say more than the coordinates do. */
  private boolean isNamed() {
    return grid.points().stream()
        .anyMatch(point -> !point.values().equals(List.of(Numerals.valueOrNaN(point.name()))));
  }

  /** Adds the figures of each panel, and says where there can be none. */
  void addFigures(Result result, Function<Panel, List<Figure>> ofPanel) {
    List<Panel> panels = grid.panels();
    panels.stream().limit(MOST_PANELS).forEach(panel -> result.figures(() -> ofPanel.apply(panel)));
    if (panels.isEmpty() && grid.size() > 1) {
      result.note(
          "Nothing is plotted, as no two points differ only in their first two numeric coordinates.");
    } else if (panels.size() > MOST_PANELS) {
      result.note(
          "Only the first %s of %s slices are plotted.".formatted(MOST_PANELS, panels.size()));
    }
  }

  /** Adds the methods that ran, and the toys that they took. */
  void addMethods(Result result, IntToDoubleFunction moreToys) {
    String methods =
        finished().stream()
            .map(point -> get(point).text("/calibration/method"))
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    double toys =
        finished().stream()
            .mapToDouble(
                point -> get(point).number("/calibration/toys") + moreToys.applyAsDouble(point))
            .sum();
    result.headline("Method", methods, toys > 0 ? Numbers.count((long) toys) + " toys" : "no toys");
  }

  /** Returns a table of a submission with a row for every point. */
  HepDataTable submitted(String name, String description, List<DependentVariable> columns) {
    List<IndependentVariable> coordinates = new ArrayList<>();
    for (int i = 0; i < grid.labels().size(); i++) {
      int coordinate = i;
      String label = grid.labels().get(i);
      coordinates.add(
          grid.isNumeric(i)
              ? Quantity.of(label).independent(grid.numbers(i, grid.indices()))
              : IndependentVariable.labels(
                  label,
                  grid.points().stream()
                      .map(point -> PanelText.show(point.values().get(coordinate)))
                      .toList()));
    }
    if (coordinates.isEmpty()) {
      coordinates.add(
          IndependentVariable.labels("point", grid.indices().stream().map(this::name).toList()));
    }
    return new HepDataTable(name, description, Map.of(), coordinates, columns);
  }
}
