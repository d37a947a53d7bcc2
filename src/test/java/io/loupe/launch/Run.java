package io.loupe.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A program that has run to its end, in an environment without the caller's Spark settings. */
public record Run(long pid, int status, String out, String err) {
  /** Runs a command as {@link Program#start} does, and waits for it. */
  public static Run of(Path directory, Map<String, String> environment, Object... command) {
    try (Program program = Program.start(directory, environment, command)) {
      return program.finish();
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

  /** Returns the JSON that two equal runs must share. */
  public ObjectNode answer() throws IOException {
    return json().without("provenance");
  }

  /** Returns standard output, which must be one JSON object and nothing else. */
  public ObjectNode json() throws IOException {
    ObjectMapper mapper = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    return (ObjectNode) mapper.readTree(succeeded().out());
  }
}
