package io.loupe.io.root.format;

import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The directories of a file, each read once, when it is first entered. */
public final class DirectoryCache {
  private static final int MOST_KEYS = 1_000_000;
  private static final int HEADER_BYTES = 42;

  /** The keys of a directory by name. Names and their cycles are in the order of the file. */
  public record Directory(Map<String, List<Key>> keys) {
    public List<Key> cycles(String name) {
      return keys.getOrDefault(name, List.of());
    }
  }

  private final RecordFile file;
  private final Directory top;
  private final Map<Long, Directory> known = new HashMap<>();
  private long keysRead;
  private long bytesRead;

  public DirectoryCache(RecordFile file, FileHeader header) {
    this.file = file;
    top =
        read(header.topDirectory(), file.origin("its list of contents"))
            .orElseThrow(() -> FileHeader.notClosed(file.origin("its header")));
  }

  public Directory top() {
    return top;
  }

  public Directory enter(Key key) {
    Origin origin = file.origin("the directory " + Suggest.quote(key.name()));
    return known.computeIfAbsent(
        key.position() + key.keyBytes(),
        position -> read(position, origin).orElse(new Directory(Map.of())));
  }

  /** Returns nothing if no list of keys was written, as for a directory that was never used. */
  private Optional<Directory> read(long position, Origin origin) {
    Cursor in = file.upTo(position, HEADER_BYTES, origin);
    boolean wide = in.int16() > Key.LAST_NARROW_VERSION;
    in.skip(8); // two dates
    int listBytes = in.int32();
    in.skip(4); // the size of its name
    in.seek(wide); // itself
    in.seek(wide); // its parent
    long list = in.seek(wide);
    if (list == 0) {
      return Optional.empty();
    }
    bytesRead += Math.max(0, listBytes);
    InputLimits.require(
        origin.file(), "bytes of directories", (double) bytesRead, InputLimits.FILE_BYTES);
    return Optional.of(keys(file.upTo(list, listBytes, origin)));
  }

  private Directory keys(Cursor in) {
    Key.read(in); // the list's own
    int count = in.int32();
    in.origin().require(count >= 0, "the number of objects is negative");
    Map<String, List<Key>> keys = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      Key key = Key.read(in);
      InputLimits.require(in.origin().file(), "objects", (double) ++keysRead, MOST_KEYS);
      keys.computeIfAbsent(key.name(), name -> new ArrayList<>(1)).add(key);
    }
    return new Directory(keys);
  }
}
