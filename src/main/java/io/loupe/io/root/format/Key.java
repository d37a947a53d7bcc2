package io.loupe.io.root.format;

/**
 * The head of a record.
 *
 * @param position of the record in the file
 * @param storedBytes of the whole record, with its key
 * @param keyBytes of the key, with what a basket adds to it
 * @param dataBytes of the data once they are unpacked
 */
public record Key(
    String className,
    String name,
    String title,
    int cycle,
    long position,
    int storedBytes,
    int keyBytes,
    int dataBytes) {
  /** A key or a directory of a later version than this has positions of 8 bytes. */
  static final int LAST_NARROW_VERSION = 1000;

  public static Key read(Cursor in) {
    int storedBytes = in.int32();
    boolean wide = in.int16() > LAST_NARROW_VERSION;
    int dataBytes = in.int32();
    in.skip(4); // the date
    int keyBytes = in.int16();
    int cycle = Math.abs(in.int16()); // negative if it is marked to be kept
    long position = in.seek(wide);
    in.seek(wide); // its directory
    return new Key(
        in.string(), in.string(), in.string(), cycle, position, storedBytes, keyBytes, dataBytes);
  }

  public boolean isDirectory() {
    return className.equals("TDirectory") || className.equals("TDirectoryFile");
  }
}
