package io.loupe.io.root.format;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Where a file keeps its top directory and its streamer info. */
public record FileHeader(long topDirectory, long streamerInfo) {
  private static final String MAGIC = "root";
  private static final int FIRST_WIDE_VERSION = 1_000_000;
  private static final int HEAD_BYTES = 256;

  /** Whether a file begins as ROOT's do. A text may begin with "root", but holds no zero. */
  public static boolean begins(Location file) {
    return begins(file.head(12));
  }

  private static boolean begins(String head) {
    return head.startsWith(MAGIC) && head.indexOf('\0') >= 0;
  }

  /** Reads the header, and refuses a file that is foreign, cut short or not closed. */
  public static FileHeader read(RecordFile file) {
    Origin origin = file.origin("its header");
    byte[] start = file.read(0, (int) Math.min(HEAD_BYTES, file.size()), origin);
    String head = new String(start, StandardCharsets.ISO_8859_1);
    if (!begins(head)) {
      throw new InputException(origin.file() + " is not a ROOT file: " + whatElse(head));
    }
    Cursor in = file.upTo(MAGIC.length(), HEAD_BYTES, origin);
    boolean wide = in.int32() >= FIRST_WIDE_VERSION;
    long begin = in.int32();
    long end = in.seek(wide);
    in.seek(wide); // the list of free segments,
    in.skip(8); // its size and its length
    int nameBytes = in.int32();
    in.skip(5); // the size of a position, and the usual compression
    long streamerInfo = in.seek(wide);
    if (end > file.size()) {
      throw new InputException(
          "%s is cut short: it has %s of its %s bytes; copy it again"
              .formatted(origin.file(), file.size(), end));
    }
    if (isBasket(file, end)) {
      throw notClosed(origin);
    }
    return new FileHeader(begin + nameBytes, streamerInfo);
  }

  /** A basket beyond the stated end shows that a tree was filled further after its last save. */
  private static boolean isBasket(RecordFile file, long position) {
    try {
      Key key = Key.read(file.keyAt(position, file.origin("its end")));
      return key.className().equals("TBasket")
          && key.position() == position
          && key.storedBytes() > 0;
    } catch (InputException noKey) {
      return false;
    }
  }

  static InputException notClosed(Origin origin) {
    return new InputException(
        origin.file()
            + " was not closed by the program that wrote it; let that finish, or save what it holds"
            + " with `hadd new.root old.root`");
  }

  private static String whatElse(String head) {
    String text = head.stripLeading().toLowerCase(Locale.ROOT);
    if (head.isEmpty()) {
      return "it is empty; copy it again";
    }
    if (text.startsWith("version https://git-lfs")) {
      return "it is a Git LFS pointer; get the file itself with `git lfs pull`";
    }
    if (text.startsWith("<!doctype html") || text.startsWith("<html")) {
      return "it is a web page; download the file itself, by its raw link";
    }
    if (head.startsWith("\037\213") || head.startsWith("PK\003\004")) {
      return "it is a gzip or zip archive; unpack it first";
    }
    return "it does not begin with ROOT's header; check that it is the file you meant";
  }
}
