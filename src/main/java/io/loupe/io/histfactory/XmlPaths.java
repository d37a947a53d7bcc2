package io.loupe.io.histfactory;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.io.text.Suggest;
import io.loupe.warning.ModelWarning;
import io.loupe.warning.Warning;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the files that XML names. Its paths start from wherever hist2workspace was run, which it
 * does not record: so from the working directory, or from the top-level file's or one above that.
 */
final class XmlPaths {
  private static final int MOST_LEVELS_UP = 5;

  /** How many of the last parts of a path may be left once the files have moved. */
  private static final int LONGEST_ENDING = 8;

  private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]+");

  private final Location top;
  private final Map<String, Location> found = new HashMap<>();
  private final Map<ModelWarning, Warning> warnings = new EnumMap<>(ModelWarning.class);

  XmlPaths(Location top) {
    this.top = top;
  }

  Location find(String path, XmlElement naming) {
    return found.computeIfAbsent(
        path,
        unused ->
            asWritten(path, naming)
                .or(() -> moved(path, naming))
                .orElseThrow(
                    () ->
                        naming.refusal(
                            "there is no file %s, from the working directory or from that of %s or one above it; run Loupe where hist2workspace would be run, or mend the path"
                                .formatted(Suggest.quote(path), top))));
  }

  /** Returns the first warning of each kind, since the files of a model move together. */
  List<Warning> warnings() {
    return List.copyOf(warnings.values());
  }

  private Optional<Location> asWritten(String path, XmlElement naming) {
    if (path.startsWith("/") || path.contains(":/")) {
      try {
        return Optional.of(top.sibling(path)).filter(XmlPaths::isFile);
      } catch (InputException e) {
        throw naming.refusal(String.valueOf(e.getMessage()));
      }
    }
    Optional<Location> here = Optional.of(Location.of(path)).filter(XmlPaths::isFile);
    List<Location> nearby = nearby(path.replaceFirst("^\\./+", "")).toList();
    if (here.isPresent() && !nearby.isEmpty() && !nearby.get(0).uri().equals(here.get().uri())) {
      warn(
          ModelWarning.XML_PATH_AMBIGUOUS,
          "%s: %s was read from the working directory, as hist2workspace would, but there is also %s. Run Loupe from the directory that you mean."
              .formatted(naming.place(), Suggest.quote(path), nearby.get(0)));
    }
    return here.or(() -> nearby.stream().findFirst());
  }

  /** Tries ever shorter endings of a path. */
  private Optional<Location> moved(String path, XmlElement naming) {
    List<String> parts = SEPARATOR.splitAsStream(path).toList();
    Optional<Location> file =
        IntStream.range(Math.max(1, parts.size() - LONGEST_ENDING), parts.size())
            .mapToObj(from -> String.join("/", parts.subList(from, parts.size())))
            .flatMap(this::nearby)
            .findFirst();
    file.ifPresent(
        other ->
            warn(
                ModelWarning.XML_FILE_MOVED,
                "%s: there is no %s, so %s was read in its place, and likewise for any other path. Check that it is the same file, or mend the path."
                    .formatted(naming.place(), Suggest.quote(path), other)));
    return file;
  }

  private Stream<Location> nearby(String path) {
    return IntStream.rangeClosed(0, MOST_LEVELS_UP)
        .mapToObj(up -> top.sibling("../".repeat(up) + path))
        .filter(XmlPaths::isFile);
  }

  private static boolean isFile(Location location) {
    return location.exists() && !location.isDirectory();
  }

  private void warn(ModelWarning kind, String text) {
    warnings.putIfAbsent(kind, kind.of(text));
  }
}
