package io.loupe.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** The packaged archive, unpacked once for all tests, since its first run prepares for a while. */
public final class Archive {
  private static Path home;

  private Archive() {}

  /** Returns where it lies: outside the checkout, in a path with a space. */
  static synchronized Path home() throws IOException {
    if (home == null) {
      Path folder = Files.createTempDirectory("loupe with space");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
      String archive = System.getProperty("loupe.archive");
      Run.of(folder, Map.of(), "tar", "-xzf", archive, "--strip-components=1").succeeded();
      home = folder;
    }
    return home;
  }

  /** Deletes a directory and all that it holds, without following links. */
  public static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
