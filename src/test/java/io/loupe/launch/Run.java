package io.loupe.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end, in an environment without the caller's Spark settings. */
public record Run(long pid, int status, String out, String err) {
  /** Runs a command, whose words are the strings of the objects given. */
  public static Run of(Path directory, Map<String, String> environment, Object... command) {
    try {
      Path out = Files.createTempFile("loupe", ".out");
      Path err = Files.createTempFile("loupe", ".err");
      List<String> words = Arrays.stream(command).map(Object::toString).toList();
      ProcessBuilder builder = new ProcessBuilder(words).directory(directory.toFile());
      builder.environment().keySet().removeIf(name -> name.matches("(SPARK_|LOG4J_).*|MASTER"));
      builder.environment().putAll(environment);
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        assertTrue(process.waitFor(10, TimeUnit.MINUTES), "still running: " + words);
        return new Run(
            process.pid(), process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Writes a bash script that can be run. */
  public static Path script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/bash\n" + body + "\n");
    assertTrue(file.toFile().setExecutable(true));
    return file;
  }

  /** Asserts that the program exited with status 0. */
  public Run succeeded() {
    assertEquals(0, status, out + err);
    return this;
  }

  /** Returns standard output, which must be one JSON object and nothing else. */
  public ObjectNode json() throws IOException {
    ObjectMapper mapper = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    return (ObjectNode) mapper.readTree(succeeded().out());
  }
}
