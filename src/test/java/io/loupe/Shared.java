package io.loupe;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's files, kept beside the checkout. Without them a test skips, except in CI. */
public final class Shared {
  private static final Path ROOT = Path.of("../shared").toAbsolutePath().normalize();

  private Shared() {}

  /** Skips the test when something it needs is absent; in CI, fails it. */
  public static void require(boolean present, String what) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      assertTrue(present, "CI needs " + what);
    }
    assumeTrue(present, "skipped: needs " + what);
  }

  public static Path path(String relative) {
    require(Files.isDirectory(ROOT), "../shared");
    return ROOT.resolve(relative);
  }

  public static JsonNode json(String relative) {
    try {
      return new ObjectMapper().readTree(path(relative).toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] doubles(JsonNode array) {
    double[] values = new double[array.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = array.get(i).asDouble();
    }
    return values;
  }
}
