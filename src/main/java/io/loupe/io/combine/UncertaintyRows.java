package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Reads the rows of each {@link RowType}. */
final class UncertaintyRows {
  private static final int MOST_CELLS = 4_000_000;

  /** In the order of the card. Edits change it. */
  final List<UncertaintyRow> all = new ArrayList<>();

  private final List<Column> columns;
  private final List<Warning> warnings;
  private final Map<String, RowType> shapeOrLogNormal = new HashMap<>();
  private int cells;

  UncertaintyRows(List<Column> columns, List<Warning> warnings) {
    this.columns = columns;
    this.warnings = warnings;
  }

  Set<String> names(Predicate<RowType> types) {
    return all.stream()
        .filter(row -> types.test(row.type()))
        .map(UncertaintyRow::name)
        .collect(Collectors.toSet());
  }

  void read(DatacardLine line, RowType type) {
    String name = UncertaintyRow.parameterName(line.first());
    if (name.endsWith("[nofloat]")) {
      throw line.refusal("[nofloat] is not supported; remove it, or the whole row");
    }
    if ((type == RowType.SHAPE || type == RowType.LOG_NORMAL)
        && shapeOrLogNormal.computeIfAbsent(name, first -> type) != type) {
      throw line.refusal(
          "%s names both a shape row and an lnN row; merge them in one row of type shape?"
              .formatted(Suggest.quote(name)));
    }
    add(
        switch (type) {
          case PARAM -> new UncertaintyRow(line, type, measured(line));
          case GAMMA -> filled(new UncertaintyRow(line, type, gammaMean(line, name)), 3);
          default -> filled(new UncertaintyRow(line, type, type.variable(name)), 2);
        });
  }

  UncertaintyRow add(UncertaintyRow row) {
    count(row.line(), 1 + row.cells().size());
    all.add(row);
    return row;
  }

  /** Counts new cells towards the limit. */
  void count(DatacardLine line, int more) {
    cells += more;
    InputLimits.require(line.file(), "cells with an effect", cells, MOST_CELLS);
  }

  private static Variable gammaMean(DatacardLine line, String name) {
    double events =
        (double)
            Numerals.whole(
                line.field(2), line.place() + ": the count after gmN", 0, 1_000_000_000_000_000L);
    return new Variable(name, events, 0, Double.POSITIVE_INFINITY, Constraint.poisson(events, 1));
  }

  /** Reads {@code NAME param MEAN SIGMA [LOW,HIGH]}. */
  private static Variable measured(DatacardLine line) {
    String width = line.field(3);
    int slash = width.indexOf('/');
    double above = Numerals.valueOrNaN(width.substring(slash + 1));
    double below = slash < 0 ? above : -Numerals.valueOrNaN(width.substring(0, slash));
    if (!(UncertaintyRow.isUsable(below) && UncertaintyRow.isUsable(above))) {
      throw line.refusal(
          "the param %s has the width %s; write 'NAME param MEAN SIGMA [LOW,HIGH]', with a positive SIGMA or a pair such as -0.1/+0.2"
              .formatted(Suggest.quote(line.first()), Suggest.quote(width)));
    }
    double mean = line.number(line.field(2));
    double[] range =
        line.fields().size() > 4
            ? line.range(2, 4)
            : new double[] {
              mean - RowType.NARROW_BOUND * below, mean + RowType.NARROW_BOUND * above
            };
    Constraint constraint = Constraint.splitNormal(mean, below, above);
    return new Variable(line.first(), mean, range[0], range[1], constraint);
  }

  private UncertaintyRow filled(UncertaintyRow row, int firstCell) {
    List<String> fields = cells(row.line(), firstCell);
    for (Column column : columns) {
      row.parse(fields.get(column.index()), column, row.line())
          .ifPresent(cell -> row.cells().put(column, cell));
    }
    return row;
  }

  private List<String> cells(DatacardLine line, int from) {
    List<String> fields = line.from(from);
    if (fields.size() < columns.size()) {
      throw line.refusal(
          "the row %s has %s cells for %s columns; write - where it has no effect"
              .formatted(Suggest.quote(line.first()), fields.size(), columns.size()));
    }
    List<String> extra = fields.subList(columns.size(), fields.size());
    if (!extra.isEmpty()
        && extra.stream()
            .allMatch(
                f ->
                    DatacardLine.isDashes(f)
                        || Numerals.isNumber(f.substring(f.indexOf('/') + 1)))) {
      warnings.add(
          InputWarning.EXTRA_CELLS_IGNORED.of(
              line.remark(
                  "the row %s has %s cells for %s columns and, as in Combine, the last are ignored. Check that they line up."
                      .formatted(Suggest.quote(line.first()), fields.size(), columns.size()))));
    }
    return fields;
  }
}
