package io.loupe.warning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Scripts rely on the codes, so each is unique, documented and in use. */
class WarningCodesTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `([^`]+)` \\|");
  private static final Pattern USE = Pattern.compile("\\b(\\w+Warning\\.[A-Z_]+)\\b");
  private static final Pattern ENUM = Pattern.compile("enum (\\w+) implements WarningKind");

  private final List<WarningKind> kinds = allKinds();
  private final List<String> codes = kinds.stream().map(WarningKind::code).sorted().toList();

  @Test
  void noTwoKindsShareACode() {
    assertEquals(codes.stream().distinct().toList(), codes);
  }

  @Test
  void theManualListsEachCodeOnce() throws IOException {
    assertEquals(codes, matches(ROW, Path.of("docs/warnings.md")).sorted().toList());
  }

  @Test
  void everyKindIsUsed() throws IOException {
    Set<String> used = inSource(USE);
    assertEquals(
        List.of(),
        kinds.stream().filter(kind -> !used.contains(enumOf(kind) + "." + kind.name())).toList());
  }

  /** Finds the enums in the source, so that none escapes these tests. */
  private static List<WarningKind> allKinds() {
    Path root = Path.of("src/main/java");
    List<WarningKind> kinds = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        for (String name : matches(ENUM, file).toList()) {
          String owner = root.relativize(file.getParent()).toString().replace(File.separator, ".");
          for (Object kind : Class.forName(owner + "." + name).getEnumConstants()) {
            kinds.add((WarningKind) kind);
          }
        }
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
    assertFalse(kinds.isEmpty());
    return kinds;
  }

  private static String enumOf(WarningKind kind) {
    return kind.getClass().getSimpleName();
  }

  private static Set<String> inSource(Pattern pattern) throws IOException {
    Set<String> found = new HashSet<>();
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java"))) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        matches(pattern, file).forEach(found::add);
      }
    }
    return found;
  }

  private static Stream<String> matches(Pattern pattern, Path file) throws IOException {
    return pattern.matcher(Files.readString(file)).results().map(match -> match.group(1));
  }
}
