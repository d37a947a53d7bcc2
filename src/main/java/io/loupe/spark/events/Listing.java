package io.loupe.spark.events;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.io.text.InputLimits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The event files under a path. What is plainly something else is skipped, and said to be. */
final class Listing {
  private static final int MOST_FILES = 100_000;
  private static final int DEEPEST = 16;
  private static final Pattern NOT_EVENTS =
      Pattern.compile(
          "(readme|licen[cs]e).*|.*\\.(md|json|ya?ml|conf|log|py|ipynb|sh|html|pdf|png|crc)",
          Pattern.CASE_INSENSITIVE);

  /**
   * Each file, and the columns that its folders' names give, as Spark's partitionBy writes them.
   */
  final Map<Location, Map<String, String>> members = new LinkedHashMap<>();

  final List<Location> skipped = new ArrayList<>();
  private final Location root;

  Listing(Location root) {
    this.root = root;
    if (!root.isDirectory()) {
      members.put(root, Map.of());
      return;
    }
    walk(root, Map.of(), 1);
    if (members.isEmpty()) {
      throw new InputException(
          root + " holds no event file; give CSV, gzip, Parquet or ROOT files");
    }
  }

  private void walk(Location folder, Map<String, String> constants, int depth) {
    InputLimits.require(root.toString(), "levels of folders", depth, DEEPEST);
    for (Location child : folder.list()) {
      String name = child.name();
      if (name.startsWith(".")
          || name.matches("_(SUCCESS|temporary|.*metadata|started.*|committed.*)")) {
        continue;
      }
      if (child.isDirectory()) {
        Map<String, String> inner = new TreeMap<>(constants);
        int equals = name.indexOf('=');
        if (equals > 0) {
          String value = name.substring(equals + 1).replace("__HIVE_DEFAULT_PARTITION__", "");
          inner.put(Placement.key(name.substring(0, equals)), value);
        }
        walk(child, inner, depth + 1);
      } else if (NOT_EVENTS.matcher(name).matches() || child.size() == 0) {
        skipped.add(child);
      } else {
        members.put(child, constants);
        InputLimits.require(root.toString(), "files", members.size(), MOST_FILES);
      }
    }
  }
}
