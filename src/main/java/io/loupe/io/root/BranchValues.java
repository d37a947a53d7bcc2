package io.loupe.io.root;

import io.loupe.io.root.format.NumberType;
import io.loupe.io.root.format.Origin;
import io.loupe.io.root.format.RecordFile;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** The values of a flat branch in order, of which only one block is in memory at a time. */
final class BranchValues {
  private static final int VALUES_AT_ONCE = 4096;

  private final RecordFile file;
  private final NumberType type;
  private final Iterator<Basket> baskets;
  private final Origin origin;

  /** The first entry that is not yet in the buffer. */
  private long entry;

  private long basketEnd;
  private Consumer<byte[]> basket = bytes -> {};
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private int position;

  BranchValues(RecordFile file, TreeSlice.Column column, long from, Origin origin) {
    this.file = file;
    this.origin = origin;
    type = column.type();
    baskets = column.baskets().iterator();
    entry = from;
    basketEnd = from;
  }

  NumberType type() {
    return type;
  }

  double next() {
    if (position == buffer.limit()) {
      fill();
    }
    double value = type.read(buffer, position);
    position += type.bytes();
    return value;
  }

  /** Returns the compensated sum of the next values. */
  double sum(long count) {
    return DoubleStream.generate(this::next).limit(count).sum();
  }

  private void fill() {
    if (entry == basketEnd) {
      Basket next = baskets.next();
      basket = next.open(file, entry, type.bytes(), origin);
      basketEnd = next.end();
    }
    int count = (int) Math.min(VALUES_AT_ONCE, basketEnd - entry);
    byte[] bytes = new byte[count * type.bytes()];
    basket.accept(bytes);
    buffer = ByteBuffer.wrap(bytes);
    position = 0;
    entry += count;
  }
}
