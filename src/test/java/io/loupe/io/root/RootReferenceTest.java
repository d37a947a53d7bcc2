package io.loupe.io.root;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.loupe.NeedsShared;
import io.loupe.Reference;
import io.loupe.Shared;
import io.loupe.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Holds {@code inspect} to the numbers that uproot reads. */
class RootReferenceTest {
  @Test
  void ourOwnFilesInEveryCompression() {
    JsonNode reference = Reference.json("root.json");
    assertEquals(6, reference.size());
    reference.forEach(entry -> check(entry, OwnFiles::path));
  }

  @Test
  @NeedsShared
  void otherPeoplesFiles() throws IOException {
    JsonNode reference = new ObjectMapper().readTree(Shared.path("reference/root.json").toFile());
    assertEquals(34, reference.size());
    reference.forEach(entry -> check(entry, Shared::path));
  }

  private static void check(JsonNode entry, Function<String, Path> folder) {
    String address = entry.get("file").asText() + ":" + entry.get("path").asText();
    JsonNode found = Cli.json("inspect", folder.apply(address));
    assertEquals(entry.get("class"), found.get("class"), address);
    if (entry.has("branches")) {
      checkTree(entry, found, address);
      return;
    }
    boolean summed = entry.has("sums");
    JsonNode wanted = summed ? entry.get("sums") : entry;
    assertEquals(wanted.get("edges").size(), found.get("edges").size(), address);
    for (int axis = 0; axis < wanted.get("edges").size(); axis++) {
      checkList(wanted.get("edges").get(axis), found.get("edges").get(axis), summed, address);
    }
    checkList(wanted.get("values"), found.get("values"), summed, address);
    checkList(wanted.get("variances"), found.get("variances"), summed, address);
  }

  private static void checkList(JsonNode wanted, JsonNode found, boolean summed, String address) {
    double[] values = Shared.doubles(found);
    if (summed) {
      double[] sums = {values.length, 0, 0};
      for (int i = 0; i < values.length; i++) {
        sums[1] += values[i];
        sums[2] += i * values[i];
      }
      values = sums;
    }
    assertEquals(wanted.size(), values.length, address);
    for (int i = 0; i < values.length; i++) {
      assertClose(wanted.get(i).asDouble(), values[i], address);
    }
  }

  private static void checkTree(JsonNode wanted, JsonNode found, String address) {
    for (String count : new String[] {"entries", "other_branches"}) {
      assertEquals(wanted.get(count).asLong(), found.get(count).asLong(), address);
    }
    assertArrayEquals(names(wanted), names(found), address);
    wanted
        .get("branches")
        .forEachEntry(
            (name, branch) -> {
              JsonNode own = found.get("branches").get(name);
              assertEquals(branch.get("type"), own.get("type"), address + " " + name);
              assertClose(branch.get("sum").asDouble(), own.get("sum").asDouble(), name);
            });
  }

  private static Object[] names(JsonNode tree) {
    return tree.get("branches").propertyStream().map(branch -> branch.getKey()).toArray();
  }

  /** Only the order of a sum's terms can differ. */
  private static void assertClose(double wanted, double found, String what) {
    assertEquals(wanted, found, 1e-10 * (1 + Math.abs(wanted)), what);
  }
}
