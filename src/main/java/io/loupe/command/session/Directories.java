package io.loupe.command.session;

import io.loupe.input.Argument;
import io.loupe.io.store.Location;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where a run may write. A conf, which may be a colleague's, cannot choose that freely. */
record Directories(Settings settings) {
  Optional<Location> out() {
    return settings.get(Option.OUT).map(value -> belowItsConf(value, Option.OUT));
  }

  Optional<Location> checkpoint() {
    return settings.get(Option.CHECKPOINT).map(this::checkpoint);
  }

  /** Writes files, and deletes any that an earlier run numbered further, as table7 after table3. */
  static void replaceFiles(Location folder, Map<String, String> texts) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    texts.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
    folder.writeAll(files);
    List<String> series = texts.keySet().stream().map(Directories::unnumbered).toList();
    folder.list().stream()
        .filter(file -> !texts.containsKey(file.name()) && series.contains(unnumbered(file.name())))
        .forEach(Location::delete);
  }

  private static String unnumbered(String name) {
    return name.replaceAll("[0-9]+", "0");
  }

  private Location checkpoint(Argument value) {
    Location directory = belowItsConf(value, Option.CHECKPOINT);
    if (value.conf() != null && settings.isFlag(Option.OUT)) {
      Location out = out().orElseThrow();
      if (!directory.equals(out) && !directory.isBelow(out)) {
        throw value.refusal("lies outside --out; give --checkpoint on the command line too");
      }
    }
    return directory;
  }

  private static Location belowItsConf(Argument value, Option option) {
    Location directory = value.location();
    Location conf = value.conf();
    if (conf != null && !directory.isBelow(conf.sibling("."))) {
      throw value.refusal(
          "is not below the conf's own directory; give %s on the command line"
              .formatted(option.flag()));
    }
    return directory;
  }
}
