package io.loupe.io.root.format;

/**
 * What stands before the members of each class and each base class.
 *
 * @param end the position after the members, or {@link #UNCOUNTED}
 */
record ClassHeader(int version, int end) {
  static final int UNCOUNTED = -1;

  /** Marks four bytes as the count of those that follow. */
  static final int COUNT_BIT = 0x40000000;

  private static final int IS_REFERENCED = 1 << 4;

  static ClassHeader read(Cursor in) {
    int end = UNCOUNTED;
    if (isCount(in.at(in.position()).int16() << 16)) {
      int count = in.int32() & ~COUNT_BIT;
      end = in.at((long) in.position() + count).position();
    }
    return new ClassHeader(in.int16(), end);
  }

  static boolean isCount(int word) {
    return word > 0 && (word & COUNT_BIT) != 0;
  }

  /** Reads the members of TObject, and returns its {@code fUniqueID}. */
  static int readTObject(Cursor in) {
    read(in);
    int id = in.int32();
    if ((in.int32() & IS_REFERENCED) != 0) {
      in.skip(2);
    }
    return id;
  }

  /** Reads the members of TNamed, and returns the name. */
  static String readTNamed(Cursor in) {
    read(in);
    readTObject(in);
    String name = in.string();
    in.string();
    return name;
  }
}
