package io.loupe.io.root;

import io.loupe.io.root.format.NumberType;
import io.loupe.io.root.format.RecordFile;
import java.io.Serializable;
import java.util.List;

/** Some branches of a tree over a run of entries: all that a task needs beside the file. */
public final class TreeSlice implements Serializable {
  private static final long serialVersionUID = 1;

  record Column(String name, NumberType type, List<Basket> baskets) implements Serializable {
    Column part(long from, long to) {
      return new Column(
          name, type, List.copyOf(baskets.subList(holding(from), holding(to - 1) + 1)));
    }

    private int holding(long entry) {
      int low = 0;
      int high = baskets.size() - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (baskets.get(middle).end() <= entry) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }

  private final String tree;
  private final long from;
  private final long to;
  private final Column[] columns;

  TreeSlice(String tree, long from, long to, List<Column> columns) {
    this.tree = tree;
    this.from = from;
    this.to = to;
    this.columns = columns.toArray(Column[]::new);
  }

  long from() {
    return from;
  }

  long to() {
    return to;
  }

  List<Column> columns() {
    return List.of(columns);
  }

  TreeSlice part(long first, long end) {
    return new TreeSlice(
        tree, first, end, columns().stream().map(column -> column.part(first, end)).toList());
  }

  BranchValues values(RecordFile file, int column) {
    String part =
        "the branch %s of %s"
            .formatted(Contents.quote(columns[column].name()), Contents.quote(tree));
    return new BranchValues(file, columns[column], from, file.origin(part));
  }
}
