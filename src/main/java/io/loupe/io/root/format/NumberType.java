package io.loupe.io.root.format;

import java.nio.ByteBuffer;
import java.util.Locale;

/** The ways in which a number is stored, all of them big-endian. */
public enum NumberType {
  BOOL(1),
  INT8(1),
  INT16(2),
  INT32(4),
  INT64(8),
  UINT8(1),
  UINT16(2),
  UINT32(4),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Returns the name that NumPy has for it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the number that begins at a position, to the nearest double. */
  public double read(ByteBuffer from, int position) {
    return switch (this) {
      case BOOL -> from.get(position) == 0 ? 0 : 1;
      case INT8 -> from.get(position);
      case INT16 -> from.getShort(position);
      case INT32 -> from.getInt(position);
      case INT64 -> (double) from.getLong(position);
      case UINT8 -> Byte.toUnsignedInt(from.get(position));
      case UINT16 -> Short.toUnsignedInt(from.getShort(position));
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(position));
      case UINT64 -> unsigned(from.getLong(position));
      case FLOAT32 -> from.getFloat(position);
      case FLOAT64 -> from.getDouble(position);
    };
  }

  private static double unsigned(long bits) {
    // The lowest bit is kept in the half, so that it rounds as the whole would.
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }
}
