package io.loupe.io.root.format;

import io.loupe.io.store.Location;
import io.loupe.io.store.RangeReader;
import io.loupe.io.text.InputLimits;
import io.loupe.numeric.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An open file, read by ranges and by records. */
public final class RecordFile implements AutoCloseable {
  /** The part of a key that ends with the key's own length. */
  private static final int KEY_START_BYTES = 16;

  private final Location location;
  private final long size;
  private final RangeReader ranges;
  private String digest = "";

  public RecordFile(Location location) {
    this.location = location;
    size = location.size();
    ranges = location.openRanges();
  }

  public Location location() {
    return location;
  }

  public long size() {
    return size;
  }

  public Origin origin(String part) {
    return new Origin(location.toString(), part);
  }

  byte[] read(long position, int count, Origin origin) {
    origin.require(
        position >= 0 && count >= 0 && position <= size - count,
        "a position lies outside the file");
    try {
      return ranges.read(position, count);
    } catch (IOException e) {
      throw location.failure("read", e);
    }
  }

  /** Returns the bytes from a position on: so many, or as many as there are. */
  Cursor upTo(long position, int count, Origin origin) {
    int there = (int) Math.max(0, Math.min(count, size - position));
    return digested(read(position, there, origin), origin);
  }

  private Cursor digested(byte[] bytes, Origin origin) {
    digest = new Fingerprint().add(digest).add(Fingerprint.of(bytes)).hex();
    return new Cursor(ByteBuffer.wrap(bytes), origin);
  }

  /** Returns a hash of the headers, keys and objects read so far, without the data of baskets. */
  public String digest() {
    return digest;
  }

  /** Returns the bytes of the key of the record at a position. */
  public Cursor keyAt(long position, Origin origin) {
    int keyBytes = upTo(position, KEY_START_BYTES, origin).at(KEY_START_BYTES - 2).int16();
    return upTo(position, keyBytes, origin);
  }

  /** Returns all the data of a record, unpacked. */
  Cursor data(Key key, Origin origin) {
    if (key.dataBytes() > InputLimits.FILE_BYTES) {
      throw origin.refusal(
          ("takes %s MiB, above the limit of %s MiB for one object; if the file is not damaged,"
                  + " write the object in smaller parts")
              .formatted(key.dataBytes() >> 20, InputLimits.FILE_BYTES >> 20));
    }
    RecordData reader = new RecordData(this, key, origin);
    byte[] data = new byte[key.dataBytes()];
    reader.read(data);
    return digested(data, origin);
  }

  @Override
  public void close() {
    try {
      ranges.close();
    } catch (IOException e) {
      throw location.failure("close", e);
    }
  }
}
