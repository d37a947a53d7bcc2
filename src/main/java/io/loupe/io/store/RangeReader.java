package io.loupe.io.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;

/** An open file, of which any range of bytes can be read. */
public final class RangeReader implements Closeable {
  /** Reads some bytes at a position, and returns how many, or -1 at the end of the file. */
  interface Source {
    int read(long position, byte[] into, int offset, int length) throws IOException;
  }

  private final Source source;
  private final Closeable file;

  RangeReader(Source source, Closeable file) {
    this.source = source;
    this.file = file;
  }

  public byte[] read(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      int count = source.read(position + done, bytes, done, length - done);
      if (count < 0) {
        throw new EOFException("it became shorter while it was read");
      }
      done += count;
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
