package io.loupe.analysis.inspect;

import io.loupe.io.root.RootEntry;
import io.loupe.io.root.RootFile;
import io.loupe.io.root.RootHistogram;
import io.loupe.io.root.RootTree;
import java.util.List;
import java.util.Map;

/** What stands at a path of a ROOT file. */
public sealed interface Inspection {
  /** All that the file or one of its directories holds. */
  record OfDirectory(List<RootEntry> entries) implements Inspection {}

  record OfHistogram(RootHistogram histogram) implements Inspection {}

  /** A tree, with the sum of each flat branch. */
  record OfTree(RootTree tree, Map<String, Double> sums) implements Inspection {}

  /** Reads what a path leads to; the empty path means the whole file. */
  static Inspection of(RootFile file, String path) {
    if (file.isDirectory(path)) {
      return new OfDirectory(file.list(path));
    }
    if (file.isTree(path)) {
      RootTree tree = file.tree(path);
      return new OfTree(tree, file.sums(tree));
    }
    return new OfHistogram(file.histogram(path));
  }
}
