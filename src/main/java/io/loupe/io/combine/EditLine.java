package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.text.Suggest;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.Warning;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The words of a {@code nuisance edit} line, and the columns and names that they choose. */
final class EditLine {
  /** The command of {@code rename OLD NEW}, which names no column. */
  static final String RENAME_ROWS = "rename rows";

  private static final Map<String, String> ARGUMENTS =
      Map.of(
          "add", "PROCESS CHANNEL NAME TYPE VALUE",
          "drop", "PROCESS CHANNEL NAME",
          "rename", "PROCESS CHANNEL OLD NEW",
          "freeze", "NAME",
          "changepdf", "NAME TYPE",
          "merge", "PROCESS CHANNEL KEPT NAME",
          "split", "PROCESS CHANNEL NAME FIRST SECOND VALUE VALUE",
          "flip", "PROCESS CHANNEL NAME p2n|n2p");

  private final DatacardLine line;
  private final List<String> arguments;
  private final List<Column> all;
  private final List<Warning> warnings;

  EditLine(DatacardLine line, List<Column> all, List<Warning> warnings) {
    this.line = line;
    this.all = all;
    this.warnings = warnings;
    arguments = line.from(3);
  }

  /** Returns the command, if it is known and has its arguments. */
  String command() {
    String command = line.field(2);
    if (command.equals("rename") && arguments.size() == 2) {
      return RENAME_ROWS;
    }
    String usage = ARGUMENTS.get(command);
    if (usage == null) {
      throw line.refusal(
          "the edit %s is unknown%s; use add, drop, rename, freeze, changepdf, merge, split or flip"
              .formatted(Suggest.quote(command), Suggest.hint(command, ARGUMENTS.keySet())));
    }
    if (arguments.size() < usage.split(" ", -1).length) {
      throw line.refusal("write this edit as 'nuisance edit %s %s'".formatted(command, usage));
    }
    return command;
  }

  String argument(int index) {
    return arguments.get(index);
  }

  /** Returns the columns that the first two arguments, PROCESS and CHANNEL, choose. */
  List<Column> columns() {
    Predicate<String> process = anyOr(arguments.get(0));
    Predicate<String> channel = anyOr(arguments.get(1).replace("+", "\\+"));
    return all.stream()
        .filter(column -> channel.test(column.bin()) && process.test(column.process()))
        .toList();
  }

  private Predicate<String> anyOr(String expression) {
    return expression.equals("*") ? name -> true : pattern(expression);
  }

  Predicate<String> pattern(String expression) {
    return new EditPattern(line, expression, warnings);
  }

  /** Reads an argument as the type of a row that an edit can make. */
  RowType type(int index) {
    String word = argument(index);
    return RowType.of(word)
        .filter(type -> type.isFactor() || type.isShape())
        .orElseThrow(
            () ->
                line.refusal(
                    "an edit cannot make a row of type %s; give lnN, lnU or a type of shape"
                        .formatted(Suggest.quote(word))));
  }

  /** Refuses or warns, unless the line says ifexists. */
  void matchedNothing(boolean combineRefuses) {
    if (has("ifexists")) {
      return;
    }
    String text =
        "the edit %s matches nothing above it; correct its names, or end the line with ifexists"
            .formatted(Suggest.quote(String.join(" ", line.from(2))));
    if (combineRefuses) {
      throw line.refusal(text);
    }
    warn(text + ".");
  }

  boolean has(String option) {
    return arguments.contains(option);
  }

  void warn(String text) {
    warnings.add(DatacardWarning.EDIT_NOT_AS_WRITTEN.of(line.remark(text)));
  }
}
