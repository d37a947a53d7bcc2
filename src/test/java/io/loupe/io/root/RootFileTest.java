package io.loupe.io.root;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.numeric.Fingerprint;
import io.loupe.warning.Warning;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those that {@code fixtures.C} put in. */
class RootFileTest {
  private static final RootFile CLASSES = OwnFiles.open(OwnFiles.path("classes.root"));

  @AfterAll
  static void close() {
    CLASSES.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "S", "I", "L", "F", "D"})
  void histogramsOfEveryType(String type) {
    RootHistogram line = CLASSES.histogram("TH1" + type);
    assertArrayEquals(new double[][] {{0, 1, 2, 3}}, line.edges().toArray());
    assertArrayEquals(new double[] {1, -2, 100}, line.values());
    assertArrayEquals(new double[] {1, 2, 100}, line.variances());
    assertEquals(9, line.outside());
    assertEquals(List.of("mass"), line.axisTitles());
    RootHistogram plane = CLASSES.histogram("TH2" + type);
    assertArrayEquals(new double[][] {{0, 1, 10}, {-3, -1, 1, 3}}, plane.edges().toArray());
    assertArrayEquals(new double[] {11, 12, 21, 22, 31, 32}, plane.values());
  }

  @Test
  void histogramsThatTheFileDoesNotDescribeHaveTheirStandardLayout(@TempDir Path dir)
      throws IOException {
    byte[] bytes = Files.readAllBytes(OwnFiles.path("classes.root"));
    ByteBuffer.wrap(bytes).putInt(37, 0); // fSeekInfo
    try (RootFile bare = OwnFiles.open(Files.write(dir.resolve("bare.root"), bytes))) {
      for (String type : List.of("C", "S", "I", "L", "F", "D")) {
        assertArrayEquals(new double[] {1, -2, 100}, bare.histogram("TH1" + type).values());
        RootHistogram plane = bare.histogram("TH2" + type);
        assertArrayEquals(new double[][] {{0, 1, 10}, {-3, -1, 1, 3}}, plane.edges().toArray());
        assertArrayEquals(new double[] {11, 12, 21, 22, 31, 32}, plane.values());
      }
      assertEquals(List.of(List.of("ee", "", "mumu")), bare.histogram("labelled").binLabels());
      assertArrayEquals(new double[] {13, 0, 0}, bare.histogram("labelled").variances());
      assertThrows(InputException.class, () -> bare.histogram("buffered"));
      assertThrows(InputException.class, () -> bare.tree("flushed"));
    }
  }

  @Test
  void labelsSquaredWeightsAndAnEmptiedBuffer() {
    RootHistogram labelled = CLASSES.histogram("labelled");
    assertEquals(List.of(List.of("ee", "", "mumu")), labelled.binLabels());
    assertArrayEquals(new double[] {13, 0, 0}, labelled.variances());
    assertArrayEquals(new double[] {0, 1, 0}, CLASSES.histogram("emptied").values());
  }

  @ParameterizedTest
  @CsvSource({"a dir/m_{T}: x, 2", "a dir/m_{T}: x;1, 1", "/a dir;1//m_{T}: x;2, 2"})
  void pathsAndCycles(String path, double content) {
    assertEquals(content, CLASSES.histogram(path).values()[0]);
    assertEquals(List.of(), CLASSES.warnings());
    assertFalse(CLASSES.has(path + "0"));
  }

  @Test
  void theFirstListedCycleIsReadWithAWarningOnlyIfTheHighestDiffers() {
    try (RootFile file = OwnFiles.open(OwnFiles.path("cycles.root"))) {
      file.histogram("same");
      assertEquals(2, file.histogram("changed;2").values()[0]);
      assertEquals(List.of(), file.warnings());
      assertEquals(1, file.histogram("changed").values()[0]);
      assertEquals(Map.of("x", 1.0), file.sums(file.tree("")));
      Warning warning = file.warnings().get(0);
      assertEquals("root-cycles-differ", warning.code());
      assertTrue(warning.text().contains("'changed' and 1 more"), warning.text());
    }
  }

  /** The baskets are all in records of their own, the last ones are not, or none is. */
  @ParameterizedTest
  @ValueSource(strings = {"flushed", "unflushed", "resident"})
  void everyValueOfEveryTypeInSlicesOfAnyLength(String name) {
    RootTree tree = CLASSES.tree(name);
    for (long least : new long[] {1, 7, 30, 1000}) {
      List<double[]> rows = rows(tree, tree.slices(tree.flatBranches(), least));
      assertEquals(100, rows.size());
      for (int i = 0; i < 100; i++) {
        double[] wanted = {
          i % 2,
          -i,
          150 + i,
          -300 * i,
          40000 + i,
          -100000 * i,
          3e9 + i,
          0 - 1e10 * i,
          0x1p63 + 4096 * i,
          0 - 1e10 * i,
          i / 10.0,
          i / 4.0,
          i % 3
        };
        assertArrayEquals(wanted, rows.get(i), "entry " + i);
      }
    }
  }

  private static List<double[]> rows(RootTree tree, List<TreeSlice> slices) {
    List<double[]> rows = new ArrayList<>();
    for (TreeSlice slice : slices) {
      try (TreeEntries entries = new TreeEntries(tree.address().file(), slice)) {
        while (entries.hasNext()) {
          rows.add(entries.next());
        }
      }
    }
    return rows;
  }

  /** The first block ends within entry 2,097,151, as it has 16,777,215 bytes. */
  @Test
  void aLongBasketIsCutIntoSlicesThatAddUpToTheWhole() {
    try (RootFile file = OwnFiles.open(OwnFiles.path("made-long-basket.root"))) {
      RootTree tree = file.tree("");
      List<TreeSlice> slices = tree.slices(tree.flatBranches(), 1_060_000);
      assertEquals(3, slices.size());
      TreeSlice whole = tree.whole(tree.flatBranches());
      List<double[]> across = rows(tree, List.of(whole.part(2_097_150, 2_097_200)));
      List<double[]> beyond = rows(tree, List.of(whole.part(2_097_152, 2_097_200)));
      assertArrayEquals(across.subList(2, 50).toArray(), beyond.toArray());
      double sum = 0;
      for (TreeSlice slice : slices) {
        try (TreeEntries entries = new TreeEntries(tree.address().file(), slice)) {
          while (entries.hasNext()) {
            sum += entries.next()[0];
          }
        }
      }
      assertEquals(file.sums(tree).get("weight"), sum, 1e-9 * sum);
    }
  }

  @Test
  void ntuplesEmptyTreesAndUnevenBranches() {
    assertEquals(Map.of("x", 4.0, "y", 6.0), CLASSES.sums(CLASSES.tree("ntuple")));
    RootTree empty = CLASSES.tree("empty");
    assertEquals(List.of(), empty.slices(empty.flatBranches(), 10));
    assertEquals(
        List.of(new Branch.Unread("late", "has 1 entries where the tree has 2")),
        CLASSES.tree("uneven").unreadBranches());
  }

  @Test
  void aSmallFileIsOpenedOnceAndHashedWhole() throws IOException {
    Path path = OwnFiles.path("plain.root");
    try (RootFiles files = new RootFiles()) {
      assertSame(files.open(Location.of("./" + path)), files.open(Location.of(path.toString())));
      assertEquals(Fingerprint.of(Files.readAllBytes(path)), files.documents().get(0).sha256());
    }
  }

  @Test
  void theHashOfALargeFileFollowsWhatWasRead(@TempDir Path folder) throws IOException {
    Path path = Files.copy(OwnFiles.path("plain.root"), folder.resolve("large.root"));
    int label = RootDamageTest.text(Files.readAllBytes(path)).indexOf("mumu");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(100 << 20);
      List<String> before = List.of(hash(path, "labelled"), hash(path, "TH2F"));
      file.seek(label);
      file.write('e');
      assertNotEquals(before.get(0), hash(path, "labelled"));
      assertEquals(before.get(1), hash(path, "TH2F"));
    }
  }

  private static String hash(Path path, String histogram) {
    try (RootFile file = OwnFiles.open(path)) {
      file.histogram(histogram);
      return file.document().sha256();
    }
  }
}
