package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.model.nuisance.spec.Variable;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A parameter, and what it does to each column.
 *
 * @param cells those that have an effect, which edits change in place
 */
record UncertaintyRow(
    DatacardLine line, RowType type, Variable variable, NavigableMap<Column, Cell> cells) {
  /**
   * The factors at −1 and +1. The weight of a gmN and the scale of a shape are {@code up}.
   *
   * @param systematic the name that its histograms bear, which a rename does not change
   */
  record Cell(double down, double up, String systematic) {
    boolean isPair() {
      return down != 1 / up;
    }

    boolean isOne() {
      return down == 1 && up == 1;
    }
  }

  /** Makes a row with no cell yet. */
  UncertaintyRow(DatacardLine line, RowType type, Variable variable) {
    this(line, type, variable, new TreeMap<>(Comparator.comparingInt(Column::index)));
  }

  /** Combine puts "theta" before a name that begins with a digit. */
  static String parameterName(String written) {
    return Character.isDigit(written.charAt(0)) ? "theta" + written : written;
  }

  String name() {
    return variable.name();
  }

  /** Returns the cell of a column that has one. */
  Cell cell(Column column) {
    return Objects.requireNonNull(cells.get(column));
  }

  UncertaintyRow with(RowType otherType, Variable otherVariable) {
    return new UncertaintyRow(line, otherType, otherVariable, cells);
  }

  Variable named(String name) {
    return new Variable(
        name, variable.nominal(), variable.low(), variable.high(), variable.constraint());
  }

  /** Reads a cell of this row as some line writes it, unless it has no effect. */
  Optional<Cell> parse(String text, Column column, DatacardLine source) {
    int slash = text.indexOf('/');
    double up = number(text.substring(slash + 1));
    double down = slash < 0 ? 1 / up : number(text.substring(0, slash));
    if (slash < 0 && up == 0) {
      return Optional.empty();
    }
    if (!isUsable(up) || (slash >= 0 && !(isUsable(down) && type.mayBeFactor()))) {
      throw source.refusal(
          "the %s row %s has %s for %s; write -, a positive number such as 1.1 or, for lnN, lnU and shape?, a pair such as 0.9/1.2"
              .formatted(type.word, Suggest.quote(name()), Suggest.quote(text), column.label()));
    }
    return Optional.of(new Cell(down, up, name())).filter(c -> !(type.isFactor() && c.isOne()));
  }

  static boolean isUsable(double factor) {
    return factor >= 1 / Sample.LARGEST_FACTOR && factor <= Sample.LARGEST_FACTOR;
  }

  private static double number(String text) {
    return DatacardLine.isDashes(text) ? 0 : Numerals.valueOrNaN(text);
  }
}
