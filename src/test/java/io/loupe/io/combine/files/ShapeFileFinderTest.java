package io.loupe.io.combine.files;

import static io.loupe.model.nuisance.Readings.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loupe.io.store.Location;
import io.loupe.warning.Warning;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeFileFinderTest {
  private final Location top;
  private final ShapeFileFinder finder;

  ShapeFileFinderTest(@TempDir Path directory) {
    top = Location.of(directory.toString());
    finder = new ShapeFileFinder(write("analysis/cards/card.txt", ""), top.resolve("work"));
  }

  private Location write(String path, String content) {
    Location file = top.resolve(path);
    file.write(content.getBytes(UTF_8));
    return file;
  }

  private List<String> codes() {
    return finder.warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "f.root, work/f.root, false",
    "f.root, analysis/cards/f.root, false",
    "../shapes/f.root, analysis/shapes/f.root, false",
    "shapes/f.root, analysis/shapes/f.root, true",
    "../shapes/f.root, analysis/cards/f.root, true",
    "/no/such/author/f.root, analysis/cards/f.root, true",
    "/no/such/author/2018/f.root, analysis/cards/2018/f.root, true",
    "root://server.invalid//store/f.root, analysis/cards/f.root, true"
  })
  void findsAFileAndSaysIfItGuessed(String named, String stored, boolean guessed) {
    assertEquals(write(stored, "x"), finder.find(named));
    assertEquals(guessed ? List.of("shape-file-elsewhere") : List.of(), codes());
  }

  @Test
  void anAbsolutePathThatExistsIsTaken() {
    write("analysis/cards/f.root", "beside");
    Location named = write("other/f.root", "named");
    assertEquals(named, finder.find(named.toString()));
    assertEquals(List.of(), codes());
  }

  @Test
  void theWorkingDirectoryComesFirstWithAWarningIfThatMatters() {
    write("analysis/cards/f.root", "one");
    Location here = write("work/f.root", "one");
    finder.find("f.root");
    assertEquals(List.of(), codes());
    write("work/f.root", "two");
    assertEquals(here, finder.find("f.root"));
    assertEquals(List.of("shape-file-ambiguous"), codes());
  }

  @Test
  void aMissingFileIsNamed() {
    assertRefused("/no/such/f.root", () -> finder.find("/no/such/f.root"));
  }
}
