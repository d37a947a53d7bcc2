package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The kinds of line that follow {@code rate}, and why some are refused. */
final class DatacardRowTypes {
  private static final List<String> SUPPORTED =
      Stream.concat(
              Arrays.stream(RowType.values()).map(type -> type.word),
              Stream.of("rateParam", "extArg", "flatParam", "autoMCStats", "edit", "group"))
          .toList();
  private static final String AS_LOG_NORMAL = "use an lnN of the same size";
  private static final Map<String, String> WAYS_FORWARD =
      Map.of(
          "gmM", "use gmN, or an lnN of the same size",
          "trG", "use a param, and a rateParam with a formula such as 1+0.1*@0",
          "unif", "use lnU, or a rateParam with a range",
          "dFD", AS_LOG_NORMAL,
          "dFD2", AS_LOG_NORMAL,
          "shapeL", "use shape",
          "constr", "constrain single parameters with param",
          "discrete", "make a card for each choice");

  /** Every second field that marks a row. */
  static final List<String> TYPES =
      Stream.concat(SUPPORTED.stream(), WAYS_FORWARD.keySet().stream()).toList();

  private DatacardRowTypes() {}

  static InputException unsupported(DatacardLine line) {
    String type = line.field(1);
    String way =
        WAYS_FORWARD.getOrDefault(
            type, "use a type such as lnN, shape, gmN or rateParam, or begin the line with #");
    return line.refusal(
        "the row %s has the type %s%s, which is not supported; %s"
            .formatted(
                Suggest.quote(line.first()),
                Suggest.quote(type),
                WAYS_FORWARD.containsKey(type) ? "" : Suggest.hint(type, SUPPORTED),
                way));
  }

  /** Combine puts "theta" before a name that begins with a digit. */
  static String parameterName(String written) {
    return Character.isDigit(written.charAt(0)) ? "theta" + written : written;
  }
}
