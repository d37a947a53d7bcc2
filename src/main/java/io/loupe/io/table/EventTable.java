package io.loupe.io.table;

import io.loupe.InputException;
import io.loupe.io.text.Document;
import java.util.List;

/**
 * The observed events of an unbinned model.
 *
 * @param values event after event, each with a value for every observable in the model's order
 */
public record EventTable(double[] values, List<String> warnings) {
  /** Reads a column for each observable. An empty file, or a header alone, holds no events. */
  public static EventTable read(Document document, List<String> observables) {
    Table table =
        new Table(document, name -> observables.stream().anyMatch(o -> Layout.matches(name, o)));
    Layout layout = table.layout();
    if (!layout.hasHeader() && table.size() == 0) {
      return new EventTable(new double[0], table.warnings());
    }
    boolean bare = !layout.hasHeader() && table.width() == 1 && observables.size() == 1;
    int[] columns = bare ? new int[] {0} : observables.stream().mapToInt(layout::column).toArray();
    refuseWeights(table, observables);
    double[][] byColumn = table.numbers(columns);
    double[] values = new double[table.size() * columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = byColumn[i % columns.length][i / columns.length];
    }
    return new EventTable(values, table.warnings());
  }

  private static void refuseWeights(Table table, List<String> observables) {
    Layout layout = table.layout();
    for (int column : layout.positions(name -> Layout.key(name).matches("(\\w+_)?weights?"))) {
      if (observables.stream().noneMatch(o -> Layout.matches(layout.name(column), o))
          && table.texts(column).anyMatch(cell -> layout.valueOrNaN(cell) != 1)) {
        throw new InputException(
            layout.headerPlace(column)
                + " holds weights, but each observed event counts once; delete the column, or use"
                + " --asimov for expected data");
      }
    }
  }
}
