package io.loupe.io.pyhf;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;

/**
 * Writes what {@code json.dumps(x, sort_keys=True, ensure_ascii=False)} does, which pyhf hashes.
 */
final class PythonJson {
  /** Python orders text by code point, and Java by UTF-16 unit. */
  static final Comparator<String> ORDER =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

  private final StringBuilder out = new StringBuilder();

  private PythonJson() {}

  static String dumps(JsonNode node) {
    PythonJson writer = new PythonJson();
    writer.write(node);
    return writer.out.toString();
  }

  private void write(JsonNode node) {
    if (node.isObject()) {
      List<String> keys = new ArrayList<>();
      node.fieldNames().forEachRemaining(keys::add);
      keys.sort(ORDER);
      out.append('{');
      for (int i = 0; i < keys.size(); i++) {
        out.append(i == 0 ? "" : ", ");
        quote(keys.get(i));
        out.append(": ");
        write(node.get(keys.get(i)));
      }
      out.append('}');
    } else if (node.isArray()) {
      out.append('[');
      for (int i = 0; i < node.size(); i++) {
        out.append(i == 0 ? "" : ", ");
        write(node.get(i));
      }
      out.append(']');
    } else if (node.isTextual()) {
      quote(node.asText());
    } else {
      out.append(node.isFloatingPointNumber() ? repr(node.asDouble()) : node.asText());
    }
  }

  private void quote(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = "\"\\\n\r\t\b\f".indexOf(c);
      if (escape >= 0) {
        out.append('\\').append("\"\\nrtbf".charAt(escape));
      } else if (c < ' ') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  private static String repr(double value) {
    String shortest = NumberOutput.toString(value, true); // Java 17's own is not always shortest
    if (value == 0) {
      return shortest;
    }
    BigDecimal decimal = new BigDecimal(shortest).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return decimal.toPlainString() + (decimal.scale() <= 0 ? ".0" : "");
    }
    return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
