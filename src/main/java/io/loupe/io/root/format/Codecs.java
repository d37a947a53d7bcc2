package io.loupe.io.root.format;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** Unpacks one block, to exactly the size that its header states. */
final class Codecs {
  private static final int LZ4_CHECKSUM_BYTES = 8;

  /** Enough for the dictionary of the highest level of xz. */
  private static final int XZ_MEMORY_KIB = 80 << 10;

  private Codecs() {}

  static byte[] unpack(String codec, byte[] packed, int size, Origin origin) {
    byte[] data = new byte[size];
    try {
      boolean whole =
          switch (codec) {
            case "ZL" -> zlib(packed, data);
            case "XZ" -> xz(packed, data);
            case "L4" -> lz4(packed, data);
            case "ZS" -> Zstd.decompress(data, packed) == size;
            case "CS" ->
                throw origin.refusal(
                    "is packed by ROOT's old algorithm, which Loupe does not read; repack the file"
                        + " with `hadd -f101 new.root old.root`");
            default -> throw origin.damaged("a block names no known compression");
          };
      origin.require(whole, "a compressed block fails its check");
      return data;
    } catch (DataFormatException | IOException | LZ4Exception | ZstdException e) {
      throw origin.damaged("a compressed block cannot be unpacked (" + e.getMessage() + ")");
    }
  }

  private static boolean zlib(byte[] packed, byte[] data) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      return inflater.inflate(data) == data.length && inflater.finished();
    } finally {
      inflater.end();
    }
  }

  private static boolean xz(byte[] packed, byte[] data) throws IOException {
    try (InputStream in =
        new SingleXZInputStream(
            new ByteArrayInputStream(packed), XZ_MEMORY_KIB, BasicArrayCache.getInstance())) {
      return in.readNBytes(data, 0, data.length) == data.length && in.read() < 0;
    }
  }

  /** Uses the decoder that is plain Java, and so checks every bound. */
  private static boolean lz4(byte[] packed, byte[] data) {
    int start = LZ4_CHECKSUM_BYTES;
    int length = packed.length - start;
    return length > 0
        && XXHashFactory.safeInstance().hash64().hash(packed, start, length, 0)
            == ByteBuffer.wrap(packed).getLong()
        && LZ4Factory.safeInstance().safeDecompressor().decompress(packed, start, length, data, 0)
            == data.length;
  }
}
