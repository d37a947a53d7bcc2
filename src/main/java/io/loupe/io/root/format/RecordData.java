package io.loupe.io.root.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The data of one record, unpacked a block at a time, so that its size costs no memory. */
public final class RecordData {
  private static final int BLOCK_HEADER_BYTES = 9;
  private static final int PLAIN_BLOCK_BYTES = 1 << 20;

  private final RecordFile file;
  private final Origin origin;
  private final boolean packed;
  private final long end;
  private long position;
  private int unreadBytes;
  private ByteBuffer block = ByteBuffer.allocate(0);

  public RecordData(RecordFile file, Key key, Origin origin) {
    origin.require(
        key.keyBytes() > 0 && key.storedBytes() >= key.keyBytes() && key.dataBytes() >= 0,
        "a key has impossible sizes");
    this.file = file;
    this.origin = origin;
    packed = key.storedBytes() - key.keyBytes() != key.dataBytes();
    position = key.position() + key.keyBytes();
    end = key.position() + key.storedBytes();
    unreadBytes = key.dataBytes();
  }

  /** Fills an array with the next bytes. */
  public void read(byte[] into) {
    for (int done = 0; done < into.length; ) {
      if (!block.hasRemaining()) {
        nextBlock(0);
      }
      int count = Math.min(into.length - done, block.remaining());
      block.get(into, done, count);
      done += count;
    }
  }

  /** Passes over bytes, without unpacking the blocks that lie wholly among them. */
  public void skip(int count) {
    int left = count;
    while (left > block.remaining()) {
      left -= block.remaining();
      left -= nextBlock(left);
    }
    block.position(block.position() + left);
  }

  /** Loads the next block, unless all of it is unwanted. Returns the bytes that it passed over. */
  private int nextBlock(int unwanted) {
    origin.require(unreadBytes > 0, "a record is shorter than its contents");
    block = ByteBuffer.allocate(0);
    String codec = "";
    int size = Math.min(unreadBytes, PLAIN_BLOCK_BYTES);
    int storedSize = size;
    if (packed) {
      byte[] header = file.read(position, BLOCK_HEADER_BYTES, origin);
      position += BLOCK_HEADER_BYTES;
      codec = new String(header, 0, 2, StandardCharsets.ISO_8859_1);
      storedSize = littleEndian(header, 3);
      size = littleEndian(header, 6);
    }
    origin.require(
        size > 0 && size <= unreadBytes && storedSize <= end - position,
        "a compressed block does not fit its record");
    if (size > unwanted) {
      byte[] stored = file.read(position, storedSize, origin);
      block = ByteBuffer.wrap(packed ? Codecs.unpack(codec, stored, size, origin) : stored);
    }
    position += storedSize;
    unreadBytes -= size;
    return size - block.remaining();
  }

  private static int littleEndian(byte[] bytes, int at) {
    return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8 | (bytes[at + 2] & 0xff) << 16;
  }
}
