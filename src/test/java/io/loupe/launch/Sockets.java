package io.loupe.launch;

import static io.loupe.launch.Program.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The addresses on which a process listens, as Linux lists them. */
final class Sockets {
  private static final String LISTENING = "0A";

  private Sockets() {}

  static void assertLoopbackOnly(ProcessHandle process) throws IOException {
    Path proc = Path.of("/proc/" + process.pid());
    assumeTrue(Files.isDirectory(proc), "skipped: needs /proc");
    Set<String> open = open(proc);
    Set<String> addresses = new HashSet<>();
    for (Path table : List.of(proc.resolve("net/tcp"), proc.resolve("net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        List<String> cells = words(line);
        if (cells.get(3).equals(LISTENING) && open.contains("socket:[" + cells.get(9) + "]")) {
          addresses.add(cells.get(1).replaceAll("^0{16}FFFF0000|:.*", ""));
        }
      }
    }
    assertEquals(Set.of("0100007F"), addresses, "127.0.0.1, in little-endian hexadecimal");
  }

  private static Set<String> open(Path proc) throws IOException {
    Set<String> targets = new HashSet<>();
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(proc.resolve("fd"))) {
      for (Path descriptor : descriptors) {
        try {
          targets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException e) {
          // It was closed meanwhile.
        }
      }
    }
    return targets;
  }
}
