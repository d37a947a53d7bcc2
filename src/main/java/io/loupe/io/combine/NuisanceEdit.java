package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.combine.UncertaintyRow.Cell;
import io.loupe.io.text.Suggest;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** What a {@code nuisance edit} does to the rows above it, as in Combine's NuisanceModifier.py. */
final class NuisanceEdit {
  private final DatacardLine line;
  private final Datacard card;
  private final List<UncertaintyRow> rows;
  private final EditLine edit;

  NuisanceEdit(DatacardLine line, Datacard card) {
    this.line = line;
    this.card = card;
    rows = card.rows.all;
    edit = new EditLine(line, card.columns.all, card.warnings);
  }

  void apply() {
    switch (edit.command()) {
      case EditLine.RENAME_ROWS -> renameRows(edit.argument(0), edit.argument(1));
      case "add" -> add();
      case "drop" -> forCells(edit.argument(2), (row, column) -> row.cells().remove(column));
      case "rename" -> renameCells(edit.argument(2), edit.argument(3));
      case "freeze" -> freeze();
      case "changepdf" -> changeType(edit.type(1));
      case "merge" -> forCells(edit.argument(3), this::merge);
      case "split" -> forCells(edit.argument(2), this::split);
      default -> forCells(edit.argument(2), this::flip);
    }
  }

  private void add() {
    UncertaintyRow row = rowToFill(edit.argument(2), edit.type(3));
    List<Column> columns = edit.columns();
    if (columns.isEmpty()) {
      edit.matchedNothing(false);
      return;
    }
    Optional<Cell> value = row.parse(edit.argument(4), columns.get(0), line);
    if (value.filter(Cell::isOne).isPresent()) {
      edit.warn(
          "as in Combine, adding a cell of 1 has no effect. Write the shape in a row of its own.");
    } else {
      value.ifPresent(cell -> columns.forEach(column -> put(row, column, cell, edit.has("addq"))));
    }
  }

  private void put(UncertaintyRow row, Column column, Cell cell, boolean inQuadrature) {
    Cell old = row.cells().put(column, cell);
    if (old == null) {
      card.rows.count(line, 1);
    } else if (inQuadrature && !old.isOne()) {
      requireFactor(row);
      double down = quadrature(old.down(), cell.down(), column);
      row.cells().put(column, new Cell(down, quadrature(old.up(), cell.up(), column), row.name()));
    } else if (!old.isOne() && !edit.has("overwrite")) {
      throw line.refusal(
          "%s has a cell for %s already; end the line with overwrite or addq"
              .formatted(Suggest.quote(row.name()), column.label()));
    }
  }

  private double quadrature(double old, double added, Column column) {
    if (Math.log(old) * Math.log(added) < 0) {
      throw line.refusal(
          "the two cells for %s go opposite ways, so they do not add in quadrature; flip one"
              .formatted(column.label()));
    }
    double sum = Math.exp(Math.hypot(Math.log(old), Math.log(added)));
    return old > 1 ? sum : 1 / sum;
  }

  private void merge(UncertaintyRow row, Column column) {
    requireFactor(row);
    put(rowToFill(edit.argument(2), row.type()), column, row.cell(column), true);
    row.cells().remove(column);
  }

  private void split(UncertaintyRow row, Column column) {
    requireFactor(row);
    for (int part = 0; part < 2; part++) {
      UncertaintyRow target = rowToFill(edit.argument(3 + part), row.type());
      target
          .parse(edit.argument(5 + part), column, line)
          .ifPresent(cell -> target.cells().put(column, cell));
    }
    card.rows.count(line, 1);
    row.cells().remove(column);
  }

  private void flip(UncertaintyRow row, Column column) {
    requireFactor(row);
    if (!edit.has("p2n") && !edit.has("n2p")) {
      throw line.refusal("say which cells to flip: end the line with p2n, n2p or both");
    }
    Cell cell = row.cell(column);
    if (cell.down() != 1 && edit.has(cell.down() < 1 ? "p2n" : "n2p")) {
      row.cells().put(column, new Cell(1 / cell.down(), 1 / cell.up(), cell.systematic()));
    }
  }

  private void renameRows(String old, String name) {
    if (renamable(old).stream().anyMatch(row -> row.type() == RowType.PARAM)) {
      card.parameters.alias(old, name);
    }
    card.parameters.keepFrozen(old, name);
    rows.replaceAll(row -> row.name().equals(old) ? row.with(row.type(), row.named(name)) : row);
  }

  private void renameCells(String old, String name) {
    List<UncertaintyRow> sources = renamable(old);
    List<Column> columns = edit.columns();
    if (columns.isEmpty()) {
      edit.matchedNothing(true);
    }
    for (UncertaintyRow source : sources) {
      if (source.type() == RowType.PARAM) {
        edit.warn(
            "as in Combine, a param is not renamed for some columns. Write 'rename OLD NEW'.");
      } else if (!old.equals(name)) {
        move(source, last(name, source.type()), columns);
      }
    }
  }

  /** Combine moves empty cells too, and so erases what the target had. */
  private void move(UncertaintyRow source, UncertaintyRow target, List<Column> columns) {
    List<Column> erased = columns.stream().filter(target.cells()::containsKey).toList();
    if (!erased.isEmpty()) {
      edit.warn(
          "as in Combine, this rename erases what %s did to %s. To keep it, narrow the edit to the columns of %s."
              .formatted(
                  Suggest.quote(target.name()),
                  erased.get(0).label(),
                  Suggest.quote(source.name())));
    }
    erased.forEach(target.cells()::remove);
    for (Column column : columns) {
      Cell cell = source.cells().remove(column);
      if (cell != null) {
        target.cells().put(column, cell);
      }
    }
  }

  private List<UncertaintyRow> renamable(String name) {
    List<UncertaintyRow> found = rows.stream().filter(row -> row.name().equals(name)).toList();
    if ((found.isEmpty() && !edit.has("ifexists"))
        || found.stream().anyMatch(row -> row.type() == RowType.GAMMA)) {
      throw line.refusal(
          "no lnN, lnU, shape or param row above is named %s%s; correct the edit, or rename it where it is defined"
              .formatted(
                  Suggest.quote(name),
                  Suggest.hint(name, card.rows.names(type -> type != RowType.GAMMA))));
    }
    return found;
  }

  private void freeze() {
    Predicate<String> pattern = edit.pattern("^" + edit.argument(0) + "$");
    List<String> names = card.freeNames().stream().filter(pattern).toList();
    if (names.isEmpty()) {
      names = rows.stream().map(UncertaintyRow::name).filter(pattern).toList();
    }
    if (names.isEmpty()) {
      edit.matchedNothing(true);
    }
    names.forEach(card.parameters::freeze);
  }

  private void changeType(RowType type) {
    Predicate<String> pattern = edit.pattern(edit.argument(0));
    if (rows.stream().map(UncertaintyRow::name).noneMatch(pattern)) {
      edit.matchedNothing(false);
    }
    rows.replaceAll(row -> pattern.test(row.name()) ? retyped(row, type) : row);
  }

  private UncertaintyRow retyped(UncertaintyRow row, RowType type) {
    if (!(type.isShape() ? row.type().isShape() : row.type().isFactor())) {
      throw line.refusal(
          "the %s row %s cannot become %s; write it anew"
              .formatted(row.type().word, Suggest.quote(row.name()), type.word));
    }
    return row.with(type, type.variable(row.name()));
  }

  /** Visits the filled cells of the edit's columns, in the rows that match an expression. */
  private void forCells(String expression, BiConsumer<UncertaintyRow, Column> action) {
    Predicate<String> pattern = edit.pattern(expression);
    List<UncertaintyRow> matched = rows.stream().filter(row -> pattern.test(row.name())).toList();
    List<Column> columns = edit.columns();
    if (matched.isEmpty() || columns.isEmpty()) {
      edit.matchedNothing(!edit.argument(1).equals("*"));
    }
    for (UncertaintyRow row : matched) {
      for (Column column : columns) {
        if (row.cells().containsKey(column)) {
          action.accept(row, column);
        }
      }
    }
  }

  private UncertaintyRow rowToFill(String name, RowType type) {
    if (rows.stream().anyMatch(row -> row.name().equals(name) && row.type() != type)) {
      throw line.refusal(
          "%s is a row of another type than %s; give its type, or another name"
              .formatted(Suggest.quote(name), type.word));
    }
    return last(name, type);
  }

  /** Returns the last row of a name and type, which is made if there is none. */
  private UncertaintyRow last(String name, RowType type) {
    return rows.stream()
        .filter(row -> row.name().equals(name) && row.type() == type)
        .reduce((earlier, later) -> later)
        .orElseGet(() -> card.rows.add(new UncertaintyRow(line, type, type.variable(name))));
  }

  private void requireFactor(UncertaintyRow row) {
    if (!row.type().isFactor()) {
      throw line.refusal(
          "this edit is for lnN and lnU rows, and %s is of type %s; change that row itself"
              .formatted(Suggest.quote(row.name()), row.type().word));
    }
  }
}
