package io.loupe.io.root;

import io.loupe.io.store.Location;
import java.nio.file.Path;

/** The ROOT files that were made for the tests. Their folder's README says what they hold. */
public final class OwnFiles {
  private OwnFiles() {}

  /** Takes a file's name, with or without the path of an object. */
  public static Path path(String name) {
    return Path.of("src/test/resources/root", name);
  }

  static RootFile open(Path file) {
    return RootFile.open(Location.of(file.toString()));
  }
}
