package io.loupe.io.root;

import io.loupe.InputException;
import io.loupe.io.root.format.DirectoryCache;
import io.loupe.io.root.format.DirectoryCache.Directory;
import io.loupe.io.root.format.Key;
import io.loupe.io.root.format.Origin;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the objects of a file by their paths. */
final class Contents {
  private static final Pattern CYCLE = Pattern.compile("(.*);(\\d{1,5})", Pattern.DOTALL);
  private static final int MOST_NAMES_SHOWN = 8;

  private final String file;
  private final DirectoryCache directories;

  /** The deepest directory that a path leads into, its path, and what is left to find there. */
  private record Place(Directory directory, String prefix, String rest) {}

  Contents(String file, DirectoryCache directories) {
    this.file = file;
    this.directories = directories;
  }

  /** Returns the cycles that a path may mean, as the file lists them: one, if it names a cycle. */
  List<Key> cycles(String path) {
    Place place = follow(path);
    return cycles(place.directory(), place.rest());
  }

  private static List<Key> cycles(Directory directory, String name) {
    List<Key> all = directory.cycles(name);
    Matcher numbered = CYCLE.matcher(name);
    if (!all.isEmpty() || !numbered.matches()) {
      return all;
    }
    int cycle = Integer.parseInt(numbered.group(2));
    return directory.cycles(numbered.group(1)).stream()
        .filter(key -> key.cycle() == cycle)
        .limit(1)
        .toList();
  }

  /** A name may itself hold a slash, so the whole of what is left is tried at each step. */
  private Place follow(String path) {
    Place place = new Place(directories.top(), "", path);
    while (place.rest().contains("/") && cycles(place.directory(), place.rest()).isEmpty()) {
      String[] parts = place.rest().split("/", 2);
      Optional<Key> inner =
          cycles(place.directory(), parts[0]).stream().filter(Key::isDirectory).findFirst();
      if (parts[0].isEmpty() || parts[0].equals(".")) {
        place = new Place(place.directory(), place.prefix(), parts[1]);
      } else if (parts[1].isEmpty()) {
        place = new Place(place.directory(), place.prefix(), parts[0]);
      } else if (inner.isPresent()) {
        place =
            new Place(directories.enter(inner.get()), place.prefix() + parts[0] + "/", parts[1]);
      } else {
        break;
      }
    }
    return place;
  }

  /** Returns all that a directory holds, at any depth; the empty path means the whole file. */
  List<RootEntry> below(String path) {
    Walk walk = new Walk();
    if (path.isEmpty()) {
      walk.visit(directories.top(), "", 0);
    } else {
      Key key = cycles(path).get(0);
      walk.visit(directories.enter(key), follow(path).prefix() + key.name() + "/", 0);
    }
    return walk.entries;
  }

  private final class Walk {
    private final List<RootEntry> entries = new ArrayList<>();
    private final Set<Directory> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private double characters;

    void visit(Directory directory, String prefix, int depth) {
      new Origin(file, "its list of contents")
          .require(seen.add(directory), "a directory holds itself, or stands in two places");
      InputLimits.require(file, "levels of directories", depth, InputLimits.NESTING);
      for (List<Key> cycles : directory.keys().values()) {
        String path = prefix + cycles.get(0).name();
        characters += (double) path.length() * cycles.size();
        InputLimits.require(file, "characters of paths", characters, InputLimits.FILE_BYTES);
        for (Key key : cycles) {
          entries.add(new RootEntry(path, key.cycle(), key.className(), key.title()));
        }
        if (cycles.get(0).isDirectory()) {
          visit(directories.enter(cycles.get(0)), path + "/", depth + 1);
        }
      }
    }
  }

  /** Returns the refusal of a path that leads to nothing, with what is near it. */
  InputException absence(String path) {
    Place place = follow(path);
    return new InputException(
        "%s has no object %s%s; `inspect` lists what the file holds"
            .formatted(file, quote(path), nearby(place)));
  }

  private static String nearby(Place place) {
    String[] parts = place.rest().split("/", 2);
    Matcher numbered = CYCLE.matcher(parts[0]);
    List<Key> others = place.directory().cycles(numbered.matches() ? numbered.group(1) : parts[0]);
    if (parts.length == 1 && !others.isEmpty()) {
      return " (its cycles are " + others.stream().map(Key::cycle).limit(20).toList() + ")";
    }
    if (!others.isEmpty()) {
      return " (" + quote(place.prefix() + parts[0]) + " is not a directory)";
    }
    List<String> names =
        place.directory().keys().keySet().stream().filter(name -> name.length() < 1000).toList();
    return Suggest.nearest(parts[0], names)
        .map(near -> " (did you mean " + quote(place.prefix() + near) + "?)")
        .orElse(
            names.isEmpty() || names.size() > MOST_NAMES_SHOWN
                ? ""
                : " (it has " + Suggest.quoteAll(names.stream().map(place.prefix()::concat)) + ")");
  }

  /** Quotes a path. The ends of long ones are what tells them apart, so less is cut than usual. */
  static String quote(String path) {
    return path.length() > 300 ? Suggest.quote(path) : "'" + path.replaceAll("\\p{Cc}", " ") + "'";
  }
}
