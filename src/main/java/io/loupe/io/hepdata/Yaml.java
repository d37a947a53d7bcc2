package io.loupe.io.hepdata;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The pieces of YAML that a submission needs, in forms that versions 1.1 and 1.2 read alike. */
final class Yaml {
  private static final MathContext DIGITS = new MathContext(12);

  private Yaml() {}

  /** Quoted and in ASCII, since HEPData's validator reads files in the locale's encoding. */
  static String text(String text) {
    return text.codePoints().mapToObj(Yaml::escaped).collect(Collectors.joining("", "\"", "\""));
  }

  /** NaN is HEPData's dash for a missing value. Infinity is text, which survives export as JSON. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return text(Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf");
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    // Without a point, YAML 1.1 takes 1E-9 for text.
    return Math.abs(rounded.scale()) <= DIGITS.getPrecision()
        ? rounded.toPlainString()
        : rounded.toString().replaceFirst("^(-?\\d)E", "$1.0E");
  }

  static String header(String name, String units) {
    return "header: {name: "
        + text(name)
        + (units.isEmpty() ? "" : ", units: " + text(units))
        + "}";
  }

  /** A key and its list, whose items may have several lines. */
  static String list(String key, List<String> items) {
    return items.isEmpty()
        ? key + ": []"
        : items.stream()
            .map(item -> "\n- " + item.replace("\n", "\n  "))
            .collect(Collectors.joining("", key + ":", ""));
  }

  static String inline(List<String> items) {
    return "[" + String.join(", ", items) + "]";
  }

  private static String escaped(int character) {
    if (character == '"' || character == '\\') {
      return "\\" + (char) character;
    }
    if (character >= ' ' && character <= '~') {
      return Character.toString(character);
    }
    if (Character.getType(character) == Character.SURROGATE) {
      return "\\uFFFD";
    }
    return String.format(
        Locale.ROOT, Character.isBmpCodePoint(character) ? "\\u%04X" : "\\U%08X", character);
  }
}
