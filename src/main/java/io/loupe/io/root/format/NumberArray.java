package io.loupe.io.root.format;

import java.nio.ByteBuffer;

/** Numbers that stay in the bytes of their record until they are asked for. */
public final class NumberArray {
  private final NumberType type;
  private final ByteBuffer bytes;

  NumberArray(NumberType type, ByteBuffer bytes) {
    this.type = type;
    this.bytes = bytes;
  }

  public int length() {
    return bytes.limit() / type.bytes();
  }

  public double get(int index) {
    return type.read(bytes, index * type.bytes());
  }
}
