package io.loupe.io.root;

import io.loupe.io.root.format.DirectoryCache;
import io.loupe.io.root.format.FileHeader;
import io.loupe.io.root.format.Key;
import io.loupe.io.root.format.Members;
import io.loupe.io.root.format.Origin;
import io.loupe.io.root.format.RecordFile;
import io.loupe.io.root.format.Streamed;
import io.loupe.io.root.format.StreamerInfo;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.numeric.Fingerprint;
import io.loupe.warning.Warning;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An open ROOT file. A path without a cycle means the first that the file lists, as it does in
 * ROOT. Whatever is wrong with the file or the path is an {@link io.loupe.InputException}.
 */
public final class RootFile implements AutoCloseable {
  private static final int MOST_BYTES_HASHED = 64 << 20;

  private final RecordFile records;
  private final FileHeader header;
  private final Contents contents;
  private final Set<String> ambiguous = new LinkedHashSet<>();
  private @Nullable StreamerInfo streamerInfo;

  private RootFile(RecordFile records) {
    this.records = records;
    header = FileHeader.read(records);
    contents = new Contents(records.location().toString(), new DirectoryCache(records, header));
  }

  /** Opens a file. The caller closes it. */
  public static RootFile open(Location location) {
    RecordFile records = new RecordFile(location);
    try {
      return new RootFile(records);
    } catch (RuntimeException e) {
      records.close();
      throw e;
    }
  }

  /** Whether there is a file that begins as ROOT's do. */
  public static boolean resembles(Location location) {
    // A pipe has no size, and must not lose its first bytes.
    return location.exists()
        && !location.isDirectory()
        && location.size() > 0
        && FileHeader.begins(location);
  }

  public boolean has(String path) {
    return className(path).isPresent();
  }

  public Optional<String> className(String path) {
    return contents.cycles(path).stream().findFirst().map(Key::className);
  }

  /** Whether a path is empty, and so means the whole file, or leads to a directory. */
  public boolean isDirectory(String path) {
    return path.isEmpty() || cycles(path).get(0).isDirectory();
  }

  /** Returns all that a directory holds, at any depth and in every cycle. */
  public List<RootEntry> list(String directory) {
    return contents.below(directory);
  }

  /** Whether a path leads to a tree. */
  public boolean isTree(String path) {
    return className(path).filter(TreeReader::reads).isPresent();
  }

  /** Reads a TH1 or a TH2, and refuses any other class by name. */
  public RootHistogram histogram(String path) {
    return read(
        path,
        "a histogram (TH1 or TH2)",
        HistogramReader::reads,
        HistogramReader::read,
        RootHistogram::hasSameBins);
  }

  /** Reads what a tree says of its branches. The empty path means the file's only tree. */
  public RootTree tree(String path) {
    String named = path.isEmpty() ? TreeReader.only(records.location(), list("")) : path;
    RootAddress address = new RootAddress(records.location(), named);
    return read(
        named,
        "a tree",
        TreeReader::reads,
        members -> TreeReader.read(address, members),
        (one, other) -> one.entries() == other.entries() && sums(one).equals(sums(other)));
  }

  /** Reads every flat branch of a tree of this file, and returns their sums by name. */
  public Map<String, Double> sums(RootTree tree) {
    List<Branch.Flat> flat = tree.flatBranches();
    TreeSlice whole = tree.whole(flat);
    Map<String, Double> sums = new LinkedHashMap<>();
    for (int i = 0; i < flat.size(); i++) {
      sums.put(flat.get(i).name(), whole.values(records, i).sum(tree.entries()));
    }
    return sums;
  }

  private List<Key> cycles(String path) {
    List<Key> cycles = contents.cycles(path);
    if (cycles.isEmpty()) {
      throw contents.absence(path);
    }
    return cycles;
  }

  /** Reads the first listed cycle, and notes whether the highest would have given the same. */
  private <T> T read(
      String path,
      String wanted,
      Predicate<String> reads,
      Function<Members, T> reader,
      BiPredicate<T, T> same) {
    List<Key> cycles = cycles(path);
    Origin origin = records.origin(Contents.quote(path));
    Key first = cycles.get(0);
    if (!reads.test(first.className())) {
      throw origin.refusal(OtherClasses.refusal(first.className(), wanted));
    }
    T object = reader.apply(members(first, origin));
    Key highest = cycles.stream().max(Comparator.comparingInt(Key::cycle)).orElseThrow();
    if (highest.cycle() != first.cycle()
        && !(reads.test(highest.className())
            && same.test(object, reader.apply(members(highest, origin))))) {
      ambiguous.add(path);
    }
    return object;
  }

  private Members members(Key key, Origin origin) {
    if (streamerInfo == null) {
      streamerInfo = new StreamerInfo(records, header);
    }
    return new Members(Streamed.of(records, key, origin), streamerInfo);
  }

  /** Returns the file's name and SHA-256, or for a large file its {@link #partialHash}. */
  public Document document() {
    Location location = records.location();
    boolean small = records.size() <= MOST_BYTES_HASHED;
    return new Document(
        location.toString(),
        "",
        small ? Fingerprint.of(location.read(MOST_BYTES_HASHED)) : partialHash());
  }

  /**
   * Returns a hash of the header, with its UUID, and of the directories and objects read so far. Of
   * a tree it covers the place and the packed size of every basket.
   */
  public String partialHash() {
    return "parts read: " + records.digest();
  }

  /** Returns the warnings about what has been read. */
  public List<Warning> warnings() {
    if (ambiguous.isEmpty()) {
      return List.of();
    }
    String example = ambiguous.iterator().next();
    return List.of(
        RootWarning.ROOT_CYCLES_DIFFER.of(
            ("%s holds cycles of %s%s that differ. Loupe read the first listed, as ROOT and Combine"
                    + " do; uproot and pyhf read the highest. Name the one you mean, as in %s, or"
                    + " write the file anew with one cycle of each.")
                .formatted(
                    records.location(),
                    Contents.quote(example),
                    ambiguous.size() > 1 ? " and " + (ambiguous.size() - 1) + " more" : "",
                    Contents.quote(example + ";" + contents.cycles(example).get(0).cycle()))));
  }

  @Override
  public void close() {
    records.close();
  }
}
