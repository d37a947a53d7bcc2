package io.loupe.numeric;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A SHA-256 of numbers and names. Saved calibrations and checkpoints are matched by it, so what a
 * model or focus feeds it is part of their format.
 */
public final class Fingerprint {
  private final MessageDigest digest;

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Returns the plain SHA-256 of some bytes, as {@code sha256sum} prints it. */
  public static String of(byte[] bytes) {
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.digest.update(bytes);
    return fingerprint.hex();
  }

  public Fingerprint add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(bytes.length).digest.update(bytes);
    return this;
  }

  public Fingerprint add(double... values) {
    ByteBuffer buffer = ByteBuffer.allocate(4 + 8 * values.length).putInt(values.length);
    for (double value : values) {
      buffer.putDouble(value + 0.0); // adding zero turns -0.0 into 0.0
    }
    digest.update(buffer.array());
    return this;
  }

  /** Finishes the hash. */
  public String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
