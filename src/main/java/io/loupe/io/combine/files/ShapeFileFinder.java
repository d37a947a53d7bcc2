package io.loupe.io.combine.files;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for a card's file where Combine does, and then where it may be if the card has moved. */
final class ShapeFileFinder {
  private static final Pattern ABSOLUTE = Pattern.compile("/|[a-zA-Z][\\w+.-]*:");

  /** A scheme that only ROOT can open. */
  private static final Pattern GRID = Pattern.compile("(x?roots?|davs?|dcap|https?)://");

  private static final int PARENTS_SEARCHED = 4;
  private static final int BLOCK = 1 << 16;

  private final Location card;
  private final Location workingDirectory;
  private final List<String> moved = new ArrayList<>();
  private final List<String> ambiguous = new ArrayList<>();

  ShapeFileFinder(Location card, Location workingDirectory) {
    this.card = card;
    this.workingDirectory = workingDirectory;
  }

  Location find(String file) {
    boolean relative = !ABSOLUTE.matcher(file).lookingAt();
    Optional<Location> stated = relative ? asCombine(file) : absolute(file);
    if (stated.isPresent()) {
      return stated.get();
    }
    Location guess =
        Stream.concat(relative ? fromParents(file) : Stream.empty(), endings(file))
            .map(card::sibling)
            .filter(ShapeFileFinder::isFile)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "the file %s is not %s; put it beside the card, or correct the line"
                            .formatted(
                                file,
                                relative
                                    ? "in the working directory, beside the card or above it"
                                    : "here, and none of its name is beside the card")));
    moved.add("%s is not there, so %s was read".formatted(file, guess));
    return guess;
  }

  List<Warning> warnings() {
    return Warning.all(
        DatacardWarning.SHAPE_FILE_ELSEWHERE.ofFirst(
            card.toString(),
            moved,
            "files",
            "If that is the right file, write its path from the card's directory in the card."),
        DatacardWarning.SHAPE_FILE_AMBIGUOUS.ofFirst(
            card.toString(),
            ambiguous,
            "files",
            "Run from the card's directory to read the other."));
  }

  private Optional<Location> asCombine(String file) {
    Location here = workingDirectory.resolve(file);
    Optional<Location> beside = Optional.of(card.sibling(file)).filter(ShapeFileFinder::isFile);
    if (!isFile(here) || (beside.isPresent() && sameBytes(here, beside.get()))) {
      return beside;
    }
    beside.ifPresent(
        other ->
            ambiguous.add(
                "%s was read from the working directory, as in Combine, and differs from %s"
                    .formatted(file, other)));
    return Optional.of(here);
  }

  private Optional<Location> absolute(String file) {
    return GRID.matcher(file).lookingAt()
        ? Optional.empty()
        : Optional.of(card.sibling(file)).filter(ShapeFileFinder::isFile);
  }

  /** The card's author may have worked in a directory above it. */
  private static Stream<String> fromParents(String file) {
    return IntStream.rangeClosed(1, PARENTS_SEARCHED).mapToObj(up -> "../".repeat(up) + file);
  }

  /** Returns b/c.root and then c.root, for a/b/c.root. */
  private static Stream<String> endings(String file) {
    return IntStream.range(1, file.length())
        .filter(at -> file.charAt(at - 1) == '/')
        .mapToObj(file::substring)
        .filter(ending -> !ABSOLUTE.matcher(ending).lookingAt());
  }

  private static boolean isFile(Location location) {
    return location.exists() && !location.isDirectory();
  }

  private static boolean sameBytes(Location one, Location other) {
    if (one.equals(other)) {
      return true;
    }
    try (InputStream first = one.open();
        InputStream second = other.open()) {
      byte[] block;
      do {
        block = first.readNBytes(BLOCK);
        if (!Arrays.equals(block, second.readNBytes(BLOCK))) {
          return false;
        }
      } while (block.length == BLOCK);
      return true;
    } catch (IOException e) {
      throw one.failure("read", e);
    }
  }
}
