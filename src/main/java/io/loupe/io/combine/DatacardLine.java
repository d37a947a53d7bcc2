package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The fields of one line of a datacard, without its comment. */
record DatacardLine(String file, int number, List<String> fields) {
  static DatacardLine of(String file, int number, String text) {
    InputLimits.require(file, "characters in a line", text.length(), InputLimits.LINE_CHARACTERS);
    int end = text.indexOf('#') < 0 ? text.length() : text.indexOf('#');
    List<String> fields = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= end; at++) {
      if (at == end || Numerals.isPadding(text.charAt(at))) {
        if (at > start) {
          fields.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
    return new DatacardLine(file, number, fields);
  }

  /** Whether a field is nothing but dashes, of whichever kind an editor made them. */
  static boolean isDashes(String field) {
    return field.chars().allMatch(c -> c == '-' || c == '\u2212' || c == '\u2013' || c == '\u2014');
  }

  /** Whether the line is blank or a rule. */
  boolean isIdle() {
    return fields.isEmpty()
        || first().startsWith("--")
        || fields.stream().allMatch(DatacardLine::isDashes);
  }

  String first() {
    return fields.get(0);
  }

  /** Returns a field, or nothing if the line is shorter. */
  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  List<String> from(int index) {
    return fields.subList(Math.min(index, fields.size()), fields.size());
  }

  double number(String field) {
    double value = Numerals.valueOrNaN(field);
    return Double.isNaN(value) ? Numerals.parse(field, place()) : value;
  }

  /** Reads the rest of the line, from a field on, as a range around the value in another field. */
  double[] range(int valueField, int firstField) {
    double value = number(field(valueField));
    String text = String.join("", from(firstField));
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    String[] ends = bracketed ? text.substring(1, text.length() - 1).split(",", -1) : new String[0];
    double[] range = Arrays.stream(ends).mapToDouble(this::number).toArray();
    if (range.length != 2 || !(range[0] <= value && value <= range[1])) {
      throw refusal(
          "%s is followed by %s; give a range [LOW,HIGH] that holds the value, and put # before a comment"
              .formatted(Suggest.quote(field(valueField)), Suggest.quote(text)));
    }
    return range;
  }

  String place() {
    return file + ", line " + number;
  }

  InputException refusal(String reason) {
    return new InputException(remark(reason));
  }

  String remark(String text) {
    return place() + ": " + text;
  }
}
