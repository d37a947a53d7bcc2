package io.loupe.io.root;

import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.warning.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The ROOT files of one model, each opened once. */
public final class RootFiles implements AutoCloseable {
  private final Map<Location, RootFile> files = new LinkedHashMap<>();

  /** Opens a file, or refuses one that is missing, foreign or damaged. */
  public RootFile open(Location location) {
    return files.computeIfAbsent(location, RootFile::open);
  }

  /** Returns the name and the hash of each file, and no text. Ask once the reading is done. */
  public List<Document> documents() {
    return files.values().stream().map(RootFile::document).toList();
  }

  /** Returns the warnings about what has been read. */
  public List<Warning> warnings() {
    return files.values().stream().flatMap(file -> file.warnings().stream()).toList();
  }

  @Override
  public void close() {
    files.values().forEach(RootFile::close);
  }
}
