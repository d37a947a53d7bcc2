package io.loupe.input;

import io.loupe.InputException;
import io.loupe.events.ColumnNames;
import io.loupe.io.root.Branch;
import io.loupe.io.root.RootAddress;
import io.loupe.io.root.RootFile;
import io.loupe.io.root.RootTree;
import io.loupe.io.root.TreeEntries;
import io.loupe.io.table.TableLayout;
import io.loupe.io.text.Document;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.model.unbinned.Observable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Turns a tree of observed events into a table, so that both are held to the same rules. */
final class ObservedTree {
  private ObservedTree() {}

  /** Returns the observables as CSV, with any weights, which observed events must not have. */
  static Document table(RootAddress address, List<Observable> observables, InputContext context) {
    try (RootFile file = RootFile.open(address.file())) {
      RootTree tree = file.tree(address.path());
      context.note(file.document());
      context.warn(file.warnings());
      String name = tree.address().toString();
      InputLimits.require(name, "events", (double) tree.entries(), InputLimits.BINS);
      List<Branch.Flat> branches = new ArrayList<>();
      observables.forEach(observable -> branches.add(branch(tree, observable.name())));
      tree.flatBranches().stream()
          .filter(branch -> branch.name().matches("\\w+") && ColumnNames.isWeight(branch.name()))
          .filter(branch -> !branches.contains(branch))
          .forEach(branches::add);
      double cells = (double) tree.entries() * branches.size();
      InputLimits.require(name, "observed values", cells, InputLimits.TABLE_CELLS);
      return Document.of(name, csv(tree, branches, observables.size()));
    }
  }

  private static Branch.Flat branch(RootTree tree, String observable) {
    List<String> names = tree.branches().stream().map(Branch::name).toList();
    List<String> found =
        names.contains(observable)
            ? List.of(observable)
            : names.stream().filter(name -> TableLayout.matches(name, observable)).toList();
    if (found.size() != 1) {
      throw new InputException(
          "%s has no branch %s%s; name each observable of the model as `inspect` lists its branch"
              .formatted(
                  tree.address(), Suggest.quote(observable), Suggest.hint(observable, names)));
    }
    return tree.flat(found.get(0));
  }

  private static String csv(RootTree tree, List<Branch.Flat> branches, int observables) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    lines.add(String.join(",", branches.stream().map(b -> '"' + b.name() + '"').toList()));
    try (TreeEntries entries = new TreeEntries(tree.address().file(), tree.whole(branches))) {
      while (entries.hasNext()) {
        long entry = entries.entry();
        double[] values = entries.next();
        StringJoiner line = new StringJoiner(",");
        for (int i = 0; i < values.length; i++) {
          if (i < observables && !Double.isFinite(values[i])) {
            throw new InputException(
                "%s, entry %s: %s is %s; remove that event"
                    .formatted(
                        tree.address(), entry, Suggest.quote(branches.get(i).name()), values[i]));
          }
          line.add(Double.toString(values[i]));
        }
        lines.add(line.toString());
      }
    }
    return lines.toString();
  }
}
