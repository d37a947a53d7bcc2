package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lines of a datacard up to {@code rate}, sorted by their keyword. */
final class DatacardHeader {
  private static final List<String> KEYWORDS =
      List.of("imax", "jmax", "kmax", "shapes", "bin", "observation", "process", "rate");
  private static final int MOST_TITLES = 10_000;

  final List<DatacardLine> bins = new ArrayList<>();
  final List<DatacardLine> processes = new ArrayList<>();
  final List<DatacardLine> shapes = new ArrayList<>();
  private final Map<String, DatacardLine> single = new HashMap<>();
  private final List<DatacardLine> titles = new ArrayList<>();
  private final String file;

  /** Reads as far as the line of rates. */
  DatacardHeader(String file, Iterator<DatacardLine> lines) {
    this.file = file;
    while (lines.hasNext() && !single.containsKey("rate")) {
      take(lines.next());
    }
    refuseSlips();
    if (!single.containsKey("rate")) {
      throw missing("a 'rate' line");
    }
    if (bins.isEmpty()) {
      throw missing("a 'bin' line");
    }
    if (processes.size() < 2) {
      throw missing("two 'process' lines, of names and of numbers,");
    }
  }

  DatacardLine rate() {
    return Objects.requireNonNull(single.get("rate"));
  }

  @Nullable DatacardLine observation() {
    return single.get("observation");
  }

  /** Checks imax, jmax or kmax, if the card gives it as a number. */
  void checkCount(String keyword, int actual, String meaning) {
    DatacardLine line = single.get(keyword);
    if (line != null
        && !line.field(1).equals("*")
        && Numerals.valueOrNaN(line.field(1)) != actual) {
      throw line.refusal(
          "%s is %s, but the number of %s is %s; correct the card, or write *"
              .formatted(keyword, Suggest.quote(line.field(1)), meaning, actual));
    }
  }

  private void take(DatacardLine line) {
    String keyword = line.first().equals("Observation") ? "observation" : line.first();
    switch (keyword) {
      case "bin" -> addOneOfTwo(bins, line);
      case "process" -> addOneOfTwo(processes, line);
      case "shapes" -> shapes.add(ShapeLines.checked(line));
      case "imax", "jmax", "kmax", "observation", "rate" -> {
        if (single.put(keyword, line) != null) {
          throw line.refusal("this is a second '%s' line; keep one".formatted(keyword));
        }
      }
      default -> {
        titles.add(line);
        InputLimits.require(file, "lines of title", titles.size(), MOST_TITLES);
      }
    }
  }

  private static void addOneOfTwo(List<DatacardLine> lines, DatacardLine line) {
    if (lines.size() == 2) {
      throw line.refusal(
          "this is a third '%s' line; a card has two at most".formatted(line.first()));
    }
    lines.add(line);
  }

  /** Combine skips any other line as a title. One that holds data is a slip, and would mislead. */
  private void refuseSlips() {
    Set<String> names = new HashSet<>();
    bins.forEach(line -> names.addAll(line.from(1)));
    processes.forEach(line -> names.addAll(line.from(1)));
    for (DatacardLine line : titles) {
      if (RowType.SECOND_FIELDS.contains(line.field(1)) && single.containsKey("rate")) {
        throw line.refusal(
            "the row %s stands before 'rate'; move it below"
                .formatted(Suggest.quote(line.first())));
      }
      if (holdsData(line, names)) {
        throw line.refusal(
            "%s is not a keyword%s, but the line looks like data; correct it, or begin it with #"
                .formatted(Suggest.quote(line.first()), Suggest.hint(line.first(), KEYWORDS)));
      }
    }
  }

  private boolean holdsData(DatacardLine line, Set<String> names) {
    List<String> rest = line.from(1);
    String word = line.first().toLowerCase(Locale.ROOT);
    boolean near = Suggest.nearest(word, KEYWORDS).isPresent() || word.startsWith("obs");
    if (rest.isEmpty()) {
      return near && Character.isDigit(word.charAt(word.length() - 1));
    }
    boolean amongData = !bins.isEmpty() && line.number() > bins.get(0).number();
    boolean numbers = rest.stream().allMatch(Numerals::isNumber);
    return (numbers && (amongData || Numerals.isNumber(word) || word.startsWith("data")))
        || (!numbers && names.containsAll(rest))
        || rest.stream().anyMatch(field -> near && field.contains(".root"))
        || (near
            && !word.equals("date")
            && (Numerals.isNumber(rest.get(0)) || rest.get(0).equals("*")));
  }

  private InputException missing(String what) {
    String slip = "";
    for (DatacardLine line : titles) {
      String hint = Suggest.hint(line.first(), KEYWORDS);
      if (!hint.isEmpty()) {
        slip =
            "; line %s begins with %s%s"
                .formatted(line.number(), Suggest.quote(line.first()), hint);
      }
    }
    return new InputException(
        "%s: a datacard needs %s before its uncertainties%s. A table of templates needs the columns 'signal' and 'background'"
            .formatted(file, what, slip));
  }
}
