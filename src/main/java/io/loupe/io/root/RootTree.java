package io.loupe.io.root;

import io.loupe.InputException;
import io.loupe.io.root.format.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a tree says of itself. Its values are read through its {@link #slices}. */
public record RootTree(
    RootAddress address, String className, String title, long entries, List<Branch> branches) {

  public List<Branch.Flat> flatBranches() {
    return branches(Branch.Flat.class);
  }

  public List<Branch.Unread> unreadBranches() {
    return branches(Branch.Unread.class);
  }

  private <B> List<B> branches(Class<B> kind) {
    return branches.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Returns the branch of a name, or refuses it if it is not flat. */
  public Branch.Flat flat(String name) {
    Branch branch =
        branches.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new InputException(address + " has no branch " + Contents.quote(name)));
    if (branch instanceof Branch.Unread unread) {
      throw new InputException(
          ("%s: the branch %s %s, and Loupe reads only branches with one plain number for each"
                  + " entry; write the number that you need as a branch of its own, with"
                  + " RDataFrame's Define and Snapshot or with uproot")
              .formatted(address, Contents.quote(name), unread.reason()));
    }
    return (Branch.Flat) branch;
  }

  /** Returns every entry of some branches. */
  public TreeSlice whole(List<Branch.Flat> wanted) {
    List<TreeSlice.Column> columns = new ArrayList<>();
    long unclaimed = address.file().size();
    for (Branch.Flat branch : wanted) {
      List<Basket> baskets = branch.baskets();
      unclaimed -= baskets.stream().mapToLong(Basket::storedBytes).sum();
      new Origin(address.file().toString(), Contents.quote(address.path()))
          .require(unclaimed >= 0, "its baskets are larger than the file");
      columns.add(new TreeSlice.Column(branch.name(), branch.type(), baskets));
    }
    return new TreeSlice(address.path(), 0, entries, columns);
  }

  /**
   * Cuts some branches into slices of between {@code least} entries and twice that, but for the
   * last. They end where the longest baskets do, so that few baskets are unpacked twice.
   */
  public List<TreeSlice> slices(List<Branch.Flat> wanted, long least) {
    TreeSlice whole = whole(wanted);
    List<Long> ends =
        whole.columns().stream()
            .map(TreeSlice.Column::baskets)
            .min(Comparator.comparingInt(List::size))
            .map(baskets -> baskets.stream().map(Basket::end).toList())
            .orElse(List.of(entries));
    List<TreeSlice> slices = new ArrayList<>();
    long from = 0;
    for (long end : ends) {
      while (end - from >= least || (end == entries && from < end)) {
        long to = end - from > 2 * least ? from + least : end;
        slices.add(whole.part(from, to));
        from = to;
      }
    }
    return slices;
  }
}
