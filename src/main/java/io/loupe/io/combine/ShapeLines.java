package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.combine.files.CardHistogram;
import io.loupe.io.combine.files.HistogramFiles;
import io.loupe.io.text.Suggest;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines {@code shapes PROCESS CHANNEL FILE NOMINAL [VARIED]}, which lead to histograms. */
final class ShapeLines {
  private static final String ANY = "*";
  private static final int FILE = 3;
  private static final int NOMINAL = 4;
  private static final int VARIED = 5;
  private static final Pattern TABLE =
      Pattern.compile("\\.(csv|json|html|pkl|xlsx|h5|parquet)(:|$)");
  private static final Pattern OTHER_KEYWORD =
      Pattern.compile("\\$(?!PROCESS|CHANNEL|SYSTEMATIC|MASS)\\w+");

  private final Map<List<String>, DatacardLine> lines = new HashMap<>();
  private final String card;
  private final HistogramFiles files;
  private final OptionalDouble mass;
  private final boolean anyFile;

  ShapeLines(Datacard card, HistogramFiles files, OptionalDouble mass) {
    this.card = card.file;
    this.files = files;
    this.mass = mass;
    for (DatacardLine line : card.header.shapes) {
      DatacardLine earlier = lines.put(List.of(line.field(1), line.field(2)), line);
      if (earlier != null && !earlier.from(FILE).equals(line.from(FILE))) {
        throw line.refusal(
            "line %s gives the shapes of this process and channel already; keep one"
                .formatted(earlier.number()));
      }
    }
    anyFile = !lines.values().stream().allMatch(ShapeLines::isFake);
  }

  /** Refuses a line that names anything but histograms in a ROOT file. */
  static DatacardLine checked(DatacardLine line) {
    if (isFake(line)) {
      return line;
    }
    if (TABLE.matcher(line.field(FILE)).find()) {
      throw line.refusal(
          "the shapes in %s are a pandas table, which is not read; write them to a ROOT file as TH1s, as uproot can"
              .formatted(line.field(FILE)));
    }
    if (line.field(NOMINAL).isEmpty()) {
      throw line.refusal(
          "write 'shapes PROCESS CHANNEL FILE NOMINAL [VARIED]', or FAKE for the FILE of a counting bin");
    }
    if (line.field(NOMINAL).contains(":")) {
      throw line.refusal(
          ("%s in %s is an object of a RooWorkspace or a variable of a tree, and only histograms are read;"
                  + " save the shapes as TH1s, or write a conf for an unbinned model")
              .formatted(Suggest.quote(line.field(NOMINAL)), line.field(FILE)));
    }
    Matcher keyword = OTHER_KEYWORD.matcher(String.join(" ", line.from(FILE)));
    if (keyword.find()) {
      throw line.refusal(
          "%s is none of $PROCESS, $CHANNEL, $SYSTEMATIC and $MASS; write its value in the line"
              .formatted(Suggest.quote(keyword.group())));
    }
    return line;
  }

  private static boolean isFake(DatacardLine line) {
    return line.field(FILE).equals("FAKE");
  }

  /** Whether a process has histograms in a channel, and not the card's own number. */
  boolean hasFile(String process, String channel) {
    return anyFile && !isFake(line(process, channel));
  }

  CardHistogram nominal(String process, String channel) {
    return read(process, channel, "");
  }

  /** Reads the histogram of a {@code systematic}, which ends in Up or Down. */
  CardHistogram varied(String process, String channel, String systematic) {
    DatacardLine line = line(process, channel);
    if (line.field(VARIED).isEmpty()) {
      throw line.refusal(
          "%s needs the histogram of %s, but the line has no path for it; add one, such as $PROCESS_$SYSTEMATIC"
              .formatted(DatacardColumns.label(process, channel), Suggest.quote(systematic)));
    }
    return read(process, channel, systematic);
  }

  boolean hasVaried(String process, String channel, String systematic) {
    return !line(process, channel).field(VARIED).isEmpty()
        && look(process, channel, systematic, files::has);
  }

  void checkBins(
      String process, String channel, String systematic, CardHistogram histogram, int bins) {
    if (histogram.bins() != bins) {
      throw refusal(
          process,
          channel,
          systematic,
          "has %s bins where others have %s; bin all the histograms of a channel alike"
              .formatted(histogram.bins(), bins));
    }
  }

  /** Returns a refusal of a histogram, which says where it is. */
  InputException refusal(String process, String channel, String systematic, String reason) {
    String place =
        look(process, channel, systematic, (file, path) -> "'%s' in %s".formatted(path, file));
    return line(process, channel)
        .refusal(
            "the histogram %s, for %s, %s"
                .formatted(place, DatacardColumns.label(process, channel), reason));
  }

  private CardHistogram read(String process, String channel, String systematic) {
    CardHistogram histogram = look(process, channel, systematic, files::histogram);
    if (!Arrays.stream(histogram.contents()).allMatch(Double::isFinite)) {
      throw refusal(process, channel, systematic, "has a bin that is no number; fill it again");
    }
    return histogram;
  }

  /** Asks something of the file and the path that the placeholders come to. */
  private <T> T look(
      String process, String channel, String systematic, BiFunction<String, String, T> question) {
    DatacardLine line = line(process, channel);
    List<String> names =
        Stream.of(FILE, systematic.isEmpty() ? NOMINAL : VARIED)
            .map(line::field)
            .map(text -> text.replace("$PROCESS", process).replace("$CHANNEL", channel))
            .map(text -> text.replace("$SYSTEMATIC", systematic))
            .map(text -> text.contains("$MASS") ? text.replace("$MASS", mass(line)) : text)
            .toList();
    try {
      return question.apply(names.get(0), names.get(1));
    } catch (InputException e) {
      // Not chained, since only the innermost refusal is shown.
      throw line.refusal(
          "for %s, %s".formatted(DatacardColumns.label(process, channel), e.getMessage()));
    }
  }

  private String mass(DatacardLine line) {
    double value =
        mass.orElseThrow(
            () -> line.refusal("the shapes depend on $MASS; give its value, as in --mass 125"));
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private DatacardLine line(String process, String channel) {
    return Stream.of(
            List.of(process, channel),
            List.of(ANY, channel),
            List.of(process, ANY),
            List.of(ANY, ANY))
        .map(lines::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s: no 'shapes' line is for %s; add one, with FAKE for its file if that is a counting bin"
                        .formatted(card, DatacardColumns.label(process, channel))));
  }
}
