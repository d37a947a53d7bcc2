package io.loupe.output.inspect;

import io.loupe.analysis.inspect.Inspection;
import io.loupe.io.root.Branch;
import io.loupe.io.root.RootEntry;
import io.loupe.io.root.RootTree;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.List;
import java.util.Map;

/** What {@code inspect} says of a directory, a histogram or a tree. */
public final class InspectOutput {
  private static final int LONGEST_TITLE = 80;

  private InspectOutput() {}

  public static Result of(String path, Inspection found) {
    Result result = new Result("inspect", List.of()).put("path", path);
    if (found instanceof Inspection.OfDirectory directory) {
      directory(result, directory.entries());
    } else if (found instanceof Inspection.OfHistogram one) {
      new HistogramSection(one.histogram()).addTo(result);
    } else if (found instanceof Inspection.OfTree one) {
      tree(result, one.tree(), one.sums());
    }
    return result;
  }

  private static void directory(Result result, List<RootEntry> entries) {
    result.put("class", "TDirectory");
    result.put("objects", entries.stream().map(InspectOutput::json).toList());
    if (entries.isEmpty()) {
      result.note("It holds nothing.");
      return;
    }
    Table table = result.table("objects", "Objects").columns("path", "cycle", "class", "title");
    for (RootEntry entry : entries) {
      String title = entry.title();
      table.row(
          entry.path(),
          entry.cycle(),
          entry.className(),
          title.length() > LONGEST_TITLE ? title.substring(0, LONGEST_TITLE) + "..." : title);
    }
    result.note("To see a histogram or a tree, add its path after a colon: FILE.root:PATH.");
  }

  private static JsonObject json(RootEntry entry) {
    return new JsonObject()
        .with("path", entry.path())
        .with("cycle", entry.cycle())
        .with("class", entry.className())
        .with("title", entry.title());
  }

  private static void tree(Result result, RootTree tree, Map<String, Double> sums) {
    result
        .put("class", tree.className())
        .put("title", tree.title())
        .put("entries", tree.entries())
        .headline("Class", tree.className(), tree.title())
        .headline("Entries", Long.toString(tree.entries()), "");
    JsonObject flat = new JsonObject();
    Table table = result.table("branches", "Branches").columns("branch", "type", "sum", "mean");
    for (Branch.Flat branch : tree.flatBranches()) {
      double sum = sums.getOrDefault(branch.name(), Double.NaN);
      String type = branch.type().label();
      flat.put(branch.name(), new JsonObject().with("type", type).with("sum", sum));
      table.row(branch.name(), type, sum, sum / (double) tree.entries());
    }
    JsonObject unread = new JsonObject();
    tree.unreadBranches().forEach(branch -> unread.put(branch.name(), branch.reason()));
    if (!unread.isEmpty()) {
      Table others = result.table("unread-branches", "Branches that Loupe does not read");
      others.columns("branch", "reason");
      unread.forEach(others::row);
    }
    result.put("branches", flat).put("other_branches", unread.size()).put("unread", unread);
  }
}
