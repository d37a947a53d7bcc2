package io.loupe.io.root;

import io.loupe.io.root.format.Directories;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
  private final Set<String> hashesRead = new LinkedHashSet<>();
  private @Nullable StreamerInfo streamerInfo;

  private RootFile(RecordFile records) {
    this.records = records;
    header = FileHeader.read(records);
    contents = new Contents(records.location().toString(), new Directories(records, header));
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

  /** Reads a TH1 or a TH2, and refuses any other class by name. */
  public RootHistogram histogram(String path) {
    List<Key> cycles = contents.cycles(path);
    if (cycles.isEmpty()) {
      throw contents.absence(path);
    }
    Origin origin = records.origin(Contents.quote(path));
    Key first = cycles.get(0);
    if (!HistogramReader.reads(first.className())) {
      throw origin.refusal(OtherClasses.refusal(first.className(), "a histogram (TH1 or TH2)"));
    }
    RootHistogram histogram = HistogramReader.read(members(first, origin));
    Key highest = cycles.stream().max(Comparator.comparingInt(Key::cycle)).orElseThrow();
    if (highest.cycle() != first.cycle()
        && !(HistogramReader.reads(highest.className())
            && histogram.hasSameBins(HistogramReader.read(members(highest, origin))))) {
      ambiguous.add(path);
    }
    Fingerprint hash = new Fingerprint().add(path);
    histogram.edges().forEach(hash::add);
    hashesRead.add(hash.add(histogram.values()).add(histogram.variances()).hex());
    return histogram;
  }

  private Members members(Key key, Origin origin) {
    if (streamerInfo == null) {
      streamerInfo = new StreamerInfo(records, header);
    }
    return Members.of(Streamed.of(records, key, origin), streamerInfo);
  }

  /** Returns the file's name and SHA-256; for a large file, that of what has been read of it. */
  public Document document() {
    Location location = records.location();
    if (records.size() <= MOST_BYTES_HASHED) {
      return new Document(
          location.toString(), "", Fingerprint.of(location.read(MOST_BYTES_HASHED)));
    }
    Fingerprint hash = new Fingerprint();
    hashesRead.forEach(hash::add);
    return new Document(location.toString(), "", hash.hex());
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
