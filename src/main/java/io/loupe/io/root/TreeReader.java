package io.loupe.io.root;

import io.loupe.InputException;
import io.loupe.io.root.format.Members;
import io.loupe.io.root.format.NumberType;
import io.loupe.io.root.format.Streamed;
import io.loupe.io.store.Location;
import io.loupe.io.text.Suggest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a tree from the members of a TTree, and tells its flat branches from the others. */
final class TreeReader {
  private static final Set<String> CLASSES = Set.of("TTree", "TNtuple", "TNtupleD");
  private static final int MOST_TREES_SHOWN = 10;

  /** The type of each class of leaf: signed, and then unsigned. */
  private static final Map<String, List<NumberType>> LEAVES =
      Map.of(
          "TLeafO", List.of(NumberType.BOOL, NumberType.BOOL),
          "TLeafB", List.of(NumberType.INT8, NumberType.UINT8),
          "TLeafS", List.of(NumberType.INT16, NumberType.UINT16),
          "TLeafI", List.of(NumberType.INT32, NumberType.UINT32),
          "TLeafL", List.of(NumberType.INT64, NumberType.UINT64),
          "TLeafG", List.of(NumberType.INT64, NumberType.UINT64),
          "TLeafF", List.of(NumberType.FLOAT32, NumberType.FLOAT32),
          "TLeafD", List.of(NumberType.FLOAT64, NumberType.FLOAT64));

  private TreeReader() {}

  static boolean reads(String className) {
    return CLASSES.contains(className);
  }

  /** Returns the path of the one tree among all that a file holds. */
  static String only(Location file, List<RootEntry> entries) {
    List<String> trees =
        entries.stream().filter(e -> reads(e.className())).map(RootEntry::path).distinct().toList();
    if (trees.size() > 1) {
      throw new InputException(
          "%s holds %s trees, such as %s; name one after a colon, as in %s"
              .formatted(
                  file,
                  trees.size(),
                  Suggest.quoteAll(trees.stream().limit(MOST_TREES_SHOWN)),
                  Contents.quote(file.name() + ":" + trees.get(0))));
    }
    // One of these is refused by name when it is read.
    return trees.stream()
        .findFirst()
        .or(
            () ->
                entries.stream()
                    .filter(entry -> entry.className().matches(".*RNTuple|RooWorkspace|TChain"))
                    .map(RootEntry::path)
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    file + " holds no tree of events; `inspect` lists what it does hold"));
  }

  static RootTree read(RootAddress address, Members tree) {
    long entries = tree.count("fEntries");
    Map<String, Branch> branches = new LinkedHashMap<>();
    for (Streamed item : tree.items("fBranches")) {
      Branch branch = branch(tree.decode(item), entries);
      branches.merge(
          branch.name(),
          branch,
          (one, other) -> new Branch.Unread(one.name(), "shares its name with another"));
    }
    return new RootTree(
        address, tree.className(), tree.text("fTitle"), entries, List.copyOf(branches.values()));
  }

  private static Branch branch(Members branch, long entries) {
    String name = branch.text("fName");
    if (!branch.className().equals("TBranch") || !branch.items("fBranches").isEmpty()) {
      String held = branch.has("fClassName") ? branch.text("fClassName") : "";
      return new Branch.Unread(name, objects(held));
    }
    List<Streamed> leaves = branch.items("fLeaves");
    if (leaves.size() != 1) {
      return new Branch.Unread(name, "holds a list of " + leaves.size() + " leaves");
    }
    String leafClass = leaves.get(0).className();
    List<NumberType> types = LEAVES.get(leafClass);
    if (types == null) {
      return new Branch.Unread(
          name,
          switch (leafClass) {
            case "TLeafC" -> "holds strings";
            case "TLeafF16" -> "holds packed numbers (Float16_t)";
            case "TLeafD32" -> "holds packed numbers (Double32_t)";
            default -> objects("");
          });
    }
    Members leaf = branch.decode(leaves.get(0));
    if (leaf.has("fLeafCount") || leaf.number("fLen") != 1) {
      return new Branch.Unread(name, "holds arrays");
    }
    if (branch.has("fFileName") && !branch.text("fFileName").isEmpty()) {
      return new Branch.Unread(name, "keeps its values in another file");
    }
    if (branch.count("fEntries") != entries) {
      return new Branch.Unread(
          name,
          "has %s entries where the tree has %s".formatted(branch.count("fEntries"), entries));
    }
    return new Branch.Flat(branch, types.get(leaf.number("fIsUnsigned") == 0 ? 0 : 1));
  }

  private static String objects(String className) {
    if (className.matches("string|TString")) {
      return "holds strings";
    }
    String kind = className.matches("(vector|ROOT::VecOps::RVec)<.*") ? "arrays" : "objects";
    return "holds "
        + kind
        + (className.isEmpty() ? "" : " of the class " + Suggest.quote(className));
  }
}
