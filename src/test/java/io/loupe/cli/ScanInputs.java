package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.pinned.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Small searches for the tests of scans. */
public final class ScanInputs {
  private ScanInputs() {}

  /** Writes a table whose rows are the coordinates, and then "signal,background,observed". */
  public static Path table(Path folder, String labels, List<String> rows) throws IOException {
    int coordinates = labels.split(",", -1).length;
    StringBuilder table = new StringBuilder(labels + ",input\n");
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = List.of(rows.get(i).split(",", -1));
      Files.writeString(
          folder.resolve("p" + i + ".csv"),
          "signal,background,observed\n"
              + String.join(",", cells.subList(coordinates, cells.size()))
              + "\n");
      table
          .append(String.join(",", cells.subList(0, coordinates)))
          .append(",p")
          .append(i)
          .append(".csv\n");
    }
    return Files.writeString(folder.resolve("points.csv"), table);
  }

  /** Runs a scan, whose result must be valid by its schema. */
  static JsonNode scan(Object... arguments) {
    JsonNode result = Cli.json(arguments);
    assertEquals(List.of(), Schemas.faults(result));
    return result;
  }

  static List<String> codes(JsonNode result) {
    List<String> codes = new ArrayList<>();
    result.get("warning_codes").forEach(code -> codes.add(code.asText()));
    return codes;
  }
}
