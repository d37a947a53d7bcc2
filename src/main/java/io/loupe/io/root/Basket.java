package io.loupe.io.root;

import io.loupe.io.root.format.Cursor;
import io.loupe.io.root.format.Key;
import io.loupe.io.root.format.Origin;
import io.loupe.io.root.format.RecordData;
import io.loupe.io.root.format.RecordFile;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The values of a flat branch from the entry {@code first} up to {@code end}: a record of their
 * own, or bytes that were saved within the tree.
 *
 * @param held the values, if they have no record
 */
record Basket(long first, long end, long position, int storedBytes, byte @Nullable [] held)
    implements Serializable {

  /** What follows the key of a basket. */
  private record Header(Key key, int entries, int last, int flag) {
    static Header read(Cursor in) {
      Key key = Key.read(in);
      in.skip(6); // the version, and the size of the buffer
      if (in.int32() < 0) {
        in.skip(1); // features that only branches of arrays use
      }
      return new Header(key, in.int32(), in.int32(), in.uint8());
    }

    int valueBytes() {
      return last - key.keyBytes();
    }
  }

  /** Reads a basket within a tree, as ROOT's {@code TBasket::Streamer} lays it out. */
  static Basket held(Cursor in, long first, int width) {
    Header header = Header.read(in);
    if (header.entries() == 0) {
      return new Basket(first, first, 0, 0, new byte[0]);
    }
    // 12 is the values alone, and 11 puts the offset of each entry before them.
    if (header.flag() == 11) {
      in.skip(4L * in.int32());
    }
    in.origin()
        .require(
            (header.flag() == 11 || header.flag() == 12)
                && header.valueBytes() == (long) header.entries() * width,
            "a basket does not hold one number for each entry");
    in.skip(header.key().keyBytes());
    return new Basket(first, first + header.entries(), 0, 0, in.copy(header.valueBytes()));
  }

  /** Returns a function that fills an array with the next bytes of values, from an entry on. */
  Consumer<byte[]> open(RecordFile file, long entry, int width, Origin origin) {
    if (held != null) {
      return ByteBuffer.wrap(held).position((int) (entry - first) * width)::get;
    }
    Header header = Header.read(file.keyAt(position, origin));
    Key key = header.key();
    origin.require(
        key.className().equals("TBasket")
            && key.position() == position
            && key.storedBytes() == storedBytes,
        "a basket is not where the tree says");
    origin.require(
        header.entries() == end - first && header.valueBytes() == (end - first) * width,
        "a basket does not hold one number for each entry");
    RecordData data = new RecordData(file, key, origin);
    data.skip((int) (entry - first) * width);
    return data::read;
  }
}
