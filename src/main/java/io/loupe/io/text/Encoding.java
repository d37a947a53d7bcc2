package io.loupe.io.text;

import io.loupe.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Tells from its bytes how a text is encoded, or what a file is that is not text. */
final class Encoding {
  private static final int SAMPLE = 4096;
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\3\4", "an Excel workbook (xlsx) or a zip archive; save the sheet as CSV, or unzip it",
          "\320\317\21\340", "an Excel workbook (xls); save the sheet as CSV",
          "root\0", "a ROOT file; write its contents as CSV, with uproot for example",
          "PAR1\25", "a Parquet file, where text is needed; write it as CSV",
          "\223NUMPY", "a NumPy array; write it with numpy.savetxt",
          "\211HDF", "an HDF5 file; write it as CSV",
          "%PDF-", "a PDF document; give the text file itself",
          "BZh91AY", "compressed with bzip2; unpack it, or use gzip",
          "\3757zXZ", "compressed with xz; unpack it, or use gzip",
          "(\265/\375", "compressed with zstd; unpack it, or use gzip");

  private Encoding() {}

  static boolean isGzip(byte[] bytes) {
    return bytes.length >= 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  /** Judges all of a file, or just its head, in which case the last character may be cut. */
  static Charset detect(String name, byte[] bytes, boolean whole) {
    String head = new String(bytes, 0, Math.min(bytes.length, SAMPLE), StandardCharsets.ISO_8859_1);
    NOT_TEXT.forEach(
        (magic, kind) -> {
          if (head.startsWith(magic)) {
            throw new InputException(name + " is " + kind);
          }
        });
    Charset charset = wide(head);
    if (charset.equals(StandardCharsets.UTF_8) && !isUtf8(bytes, whole)) {
      // Code pages agree on digits and separators, so a wrong guess can only garble a name.
      charset = Charset.forName("windows-1252");
    }
    String sample = new String(bytes, 0, head.length(), charset);
    long controls = sample.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1a)).count();
    if (sample.indexOf(0) >= 0 || controls > 1 + sample.length() / 50) {
      throw new InputException(name + " is a binary file, not text; save it as plain text");
    }
    return charset;
  }

  /** Finds UTF-16 and UTF-32 by their marks, or UTF-16 by the zero half of ASCII characters. */
  private static Charset wide(String head) {
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[1] - zeros[0]) > head.length() / 4) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean isUtf8(byte[] bytes, boolean whole) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SAMPLE);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), whole);
    } while (result.isOverflow());
    return !result.isError();
  }
}
