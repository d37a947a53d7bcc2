package io.loupe.io.store;

import static io.loupe.io.text.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationTest {
  private static final String PROPERTY = "spark.hadoop.fs.small.impl";
  private static final byte[] OLD = "old".getBytes(UTF_8);
  private static final byte[] NEW = "new".getBytes(UTF_8);

  /** A Hadoop file system over the local disk that, like an object store, renames over nothing. */
  public static final class SmallDisk extends RawLocalFileSystem {
    private static final int ROOM = 5000;

    @Override
    public URI getUri() {
      return URI.create("small:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      return !exists(to) && super.rename(from, to);
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path path, boolean append, FsPermission permission)
        throws IOException {
      return new java.io.FilterOutputStream(Files.newOutputStream(pathToFile(path).toPath())) {
        private int written;

        @Override
        public void write(int b) throws IOException {
          if (++written > ROOM) {
            throw new IOException("No space left on device");
          }
          super.write(b);
        }
      };
    }
  }

  @BeforeAll
  static void register() {
    System.setProperty(PROPERTY, SmallDisk.class.getName());
  }

  @AfterAll
  static void forget() {
    System.clearProperty(PROPERTY);
  }

  private static List<String> names(Location directory) {
    return directory.list().stream().map(Location::name).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file:", "file://", "small://"})
  void writesReplacesAndDeletesWithoutLitter(String scheme, @TempDir Path root) throws IOException {
    Location directory = Location.of(scheme + root + "/my results/100%");
    directory.requireWritableDirectory("--out");
    Location file = directory.resolve("a.txt");
    file.write(OLD);
    directory.writeAll(Map.of("a.txt", NEW, "b.txt", OLD));
    assertArrayEquals(NEW, Files.readAllBytes(root.resolve("my results/100%/a.txt")));
    assertArrayEquals(OLD, file.sibling("b.txt").read(3));
    assertEquals(List.of("a.txt", "b.txt"), names(directory));

    assertFalse(file.createExclusive(OLD));
    file.delete();
    assertFalse(file.exists());
    assertTrue(file.createExclusive(OLD));
    assertEquals(file, Location.of(file.uri()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "small://"})
  void namesWhatIsWrong(String scheme, @TempDir Path root) {
    Location directory = Location.of(scheme + root);
    Location file = directory.resolve("a.txt");
    assertRefused(() -> file.read(10), "a.txt does not exist");
    assertRefused(() -> directory.read(10), "is a directory");
    file.write(OLD);
    assertRefused(() -> file.read(2), "limit of 2 bytes");
    assertRefused(() -> file.requireWritableDirectory("--out"), "--out", "cannot be written");
  }

  @Test
  void aFullDiskLeavesTheEarlierResultWhole(@TempDir Path root) {
    Location directory = Location.of("small://" + root);
    directory.writeAll(Map.of("a", OLD, "b", OLD));
    Map<String, byte[]> files = new TreeMap<>(Map.of("a", NEW, "b", new byte[2 * SmallDisk.ROOM]));
    assertRefused(() -> directory.writeAll(files), "the disk is full");
    assertArrayEquals(OLD, directory.resolve("a").read(10));
    assertEquals(List.of("a", "b"), names(directory));
  }

  @Test
  void readsEscapedFileUris(@TempDir Path root) throws IOException {
    Path file = Files.write(root.resolve("a b.txt"), OLD);
    assertArrayEquals(OLD, Location.of(file.toUri().toString()).read(10));
  }

  @Test
  void refusesUrlsAndOtherServers() {
    assertRefused(() -> Location.of("https://host.invalid/x.csv"), "fetches none");
    assertRefused(() -> Location.of("a.conf").sibling("small://other/x.csv"), "another server");
    assertEquals(
        "small://own/y/x", Location.of("small://own/a.conf").sibling("small://own/y/x").uri());
    assertRefused(() -> Location.of("nosuch:///x.csv").read(10), "file system is not available");
  }
}
