package io.loupe.io.root;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.InputException;
import io.loupe.Slow;
import io.loupe.cli.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is wrong with a file, nothing but a refusal may come of it. */
class RootDamageTest {
  private static final int[] EXTREMES = {
    0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x40000000, 0x40000002, 0x07ffffff, 0x80000042
  };

  /** The bytes of a key before the name of its class. */
  private static final int KEY_NUMBERS = 26;

  @TempDir Path folder;

  static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(OwnFiles.path(name));
  }

  private Cli inspect(byte[] bytes, String path) throws IOException {
    return Cli.run("inspect", Path.of(Files.write(folder.resolve("x.root"), bytes) + path));
  }

  @ParameterizedTest
  @CsvSource({
    "'', it is empty",
    "version https://git-lfs.github.com/spec/v1, git lfs pull",
    "<!DOCTYPE html><html>, a web page",
    "'root,mass', ROOT's header"
  })
  void aForeignFile(String content, String remedy) throws IOException {
    inspect(content.getBytes(ISO_8859_1), "").assertRefused("x.root is not a ROOT file", remedy);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unclosed.root", "autosaved.root"})
  void aFileThatWasNotClosed(String name) throws IOException {
    inspect(bytes(name), ":events").assertRefused("was not closed", "hadd");
  }

  @Test
  void aFileThatIsCutShort() throws IOException {
    inspect(Arrays.copyOf(bytes("plain.root"), 9000), "").assertRefused("cut short", "9000");
  }

  @ParameterizedTest
  @CsvSource({"2000000000, limit of 128 MiB", "100000000, is damaged", "-5, is damaged"})
  void anObjectThatClaimsToBeHuge(int size, String refusal) throws IOException {
    byte[] bytes = bytes("plain.root");
    int key = text(bytes).lastIndexOf("\4TH2F\4TH2F\5plane") - KEY_NUMBERS;
    ByteBuffer.wrap(bytes).putInt(key + 6, size);
    inspect(bytes, ":TH2F").assertRefused("'TH2F'", refusal);
  }

  @Test
  void aDirectoryThatHoldsItself() throws IOException {
    byte[] bytes = bytes("plain.root");
    ByteBuffer file = ByteBuffer.wrap(bytes);
    int top = file.getInt(8) + file.getInt(28);
    String names = "\5a dir\5a dir";
    file.put(text(bytes).indexOf(names) + names.length(), bytes.clone(), top, 30);
    inspect(bytes, "").assertRefused("holds itself");
  }

  /** ROOT's zstd has no checksum, so it is not among these. */
  @ParameterizedTest
  @CsvSource({"classes.root, ZL", "made-lz4.root, L4", "made-lzma.root, XZ"})
  void aChangedBitInABlockIsNoticed(String name, String magic) throws IOException {
    byte[] bytes = bytes(name);
    assertEquals(0, refusals(OwnFiles.path(name)));
    bytes[text(bytes).indexOf(magic, 300) + 60] ^= 1;
    assertEquals(1, refusals(Files.write(folder.resolve("x.root"), bytes)));
  }

  @Test
  void seededDamage() throws IOException {
    fuzz("plain.root", 100);
  }

  @Slow
  @ParameterizedTest
  @CsvSource({
    "plain.root, 1500",
    "classes.root, 100",
    "cycles.root, 300",
    "made-lz4.root, 200",
    "made-lzma.root, 200",
    "made-zstd.root, 200"
  })
  void muchSeededDamage(String name, int trials) throws IOException {
    fuzz(name, trials);
  }

  private void fuzz(String name, int trials) throws IOException {
    byte[] sound = bytes(name);
    SplittableRandom random = new SplittableRandom(trials);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      ByteBuffer bytes = ByteBuffer.wrap(sound.clone());
      for (int changes = 1 + random.nextInt(12); changes > 0; changes--) {
        int at = random.nextInt(random.nextInt(20) == 0 ? 300 : sound.length - 4);
        switch (random.nextInt(4)) {
          case 0 -> bytes.put(at, (byte) random.nextInt(256));
          case 1 -> bytes.put(at, (byte) (sound[at] ^ (1 << random.nextInt(8))));
          case 2 -> bytes.putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
          default -> bytes.putInt(at, bytes.getInt(random.nextInt(sound.length - 4)));
        }
      }
      Path file = Files.write(folder.resolve("x.root"), bytes.array());
      refused += Math.min(1, refusals(file));
    }
    assertTrue(refused > trials / 20, "the damage is seldom reached: " + refused);
  }

  /** Reads all the histograms and trees of a file, but the one that is always refused. */
  private static int refusals(Path path) {
    int refusals = 0;
    try (RootFile file = OwnFiles.open(path)) {
      for (RootEntry entry : file.list("")) {
        try {
          if (file.isTree(entry.path())) {
            readTree(file, file.tree(entry.path()));
          } else if (HistogramReader.reads(entry.className()) && !entry.path().equals("buffered")) {
            file.histogram(entry.path());
          }
        } catch (InputException e) {
          refusals++;
        }
      }
      file.warnings();
    } catch (InputException e) {
      refusals++;
    }
    return refusals;
  }

  private static void readTree(RootFile file, RootTree tree) {
    file.sums(tree);
    List<Branch.Flat> flat = tree.flatBranches();
    for (TreeSlice slice : tree.slices(flat, 1 + tree.entries() / 3)) {
      try (TreeEntries entries = new TreeEntries(tree.address().file(), slice)) {
        if (entries.hasNext()) {
          entries.next();
        }
      }
    }
  }
}
