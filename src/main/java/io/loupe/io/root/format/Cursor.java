package io.loupe.io.root.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;

/** A position in some bytes, which refuses to read beyond them. */
public final class Cursor {
  private static final int LONG_STRING = 255;
  private static final int MOST_STRING_BYTES = 1 << 20;
  private static final int MOST_PASSES = 4;

  private final ByteBuffer bytes;
  private final Origin origin;

  /** What all cursors on these bytes may still decode, as references could repeat it endlessly. */
  private final AtomicLong allowance;

  private int position;

  Cursor(ByteBuffer bytes, Origin origin) {
    this(bytes, origin, new AtomicLong((long) MOST_PASSES * bytes.limit() + MOST_STRING_BYTES));
  }

  private Cursor(ByteBuffer bytes, Origin origin, AtomicLong allowance) {
    this.bytes = bytes;
    this.origin = origin;
    this.allowance = allowance;
  }

  public Origin origin() {
    return origin;
  }

  int position() {
    return position;
  }

  /** Returns another cursor on the same bytes. */
  Cursor at(long place) {
    Cursor other = new Cursor(bytes, origin, allowance);
    other.skip(place);
    return other;
  }

  /** Moves forward, and returns the position that it left. */
  public int skip(long count) {
    origin.require(
        count >= 0 && count <= bytes.limit() - position, "a size points outside its record");
    int start = position;
    position += (int) count;
    return start;
  }

  void skipTo(int end) {
    skip((long) end - position);
  }

  public int uint8() {
    return Byte.toUnsignedInt(bytes.get(skip(1)));
  }

  int int16() {
    return bytes.getShort(skip(2));
  }

  public int int32() {
    return bytes.getInt(skip(4));
  }

  /** Reads a position in the file, which takes 8 bytes or 4. */
  long seek(boolean wide) {
    return wide ? bytes.getLong(skip(8)) : int32();
  }

  double number(NumberType type) {
    return type.read(bytes, skip(type.bytes()));
  }

  NumberArray numbers(NumberType type, int count) {
    int start = skip((long) count * type.bytes());
    return new NumberArray(type, bytes.slice(start, position - start));
  }

  /** Reads a string that follows its length. */
  String string() {
    int length = uint8();
    return text(length == LONG_STRING ? int32() : length);
  }

  /** Reads a string that ends in a zero. */
  String terminatedString() {
    Cursor ahead = at(position);
    int length = 0;
    while (ahead.uint8() != 0) {
      origin.require(++length < 1024, "the name of a class has no end");
    }
    String text = text(length);
    skip(1);
    return text;
  }

  private String text(int length) {
    origin.require(length <= MOST_STRING_BYTES, "a name or title is longer than 1 MiB");
    return new String(copy(length), StandardCharsets.UTF_8);
  }

  public byte[] copy(int count) {
    int start = skip(count);
    spend(count);
    byte[] copy = new byte[count];
    bytes.get(start, copy);
    return copy;
  }

  void spend(int work) {
    origin.require(allowance.addAndGet(-work) >= 0, "it claims far more than it holds");
  }
}
