package io.loupe.io.text;

import io.loupe.InputException;
import io.loupe.numeric.Numbers;
import java.math.BigDecimal;

/**
 * Finite decimal numbers, as typed in options and cells. Java's own parser also takes NaN,
 * Infinity, hexadecimal and {@code 1d}, which in a table are mistakes.
 */
public final class Numerals {
  private static final int LONGEST = 400;

  private Numerals() {}

  /** Returns the number, or NaN if the text is not one. */
  public static double valueOrNaN(String text) {
    String plain = plain(text);
    double value = wellFormed(plain) ? Double.parseDouble(plain) : Double.NaN;
    return Double.isInfinite(value) ? Double.NaN : value + 0.0;
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(valueOrNaN(text));
  }

  /**
   * Returns the number.
   *
   * @param origin the option or the place, to begin a message with
   */
  public static double parse(String text, String origin) {
    double value = valueOrNaN(text);
    if (Double.isNaN(value)) {
      throw new InputException(
          "%s: %s is not a finite number; write one such as 3, -0.5 or 1e-3"
              .formatted(origin, Suggest.quote(text)));
    }
    return value;
  }

  /** Returns a whole number within bounds, to its last digit. It may be written as {@code 1e9}. */
  public static long whole(String text, String origin, long least, long most) {
    parse(text, origin);
    try {
      long value = new BigDecimal(plain(text)).stripTrailingZeros().longValueExact();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (ArithmeticException | NumberFormatException e) {
      // A fraction or an overflow gets the same message as a number out of bounds.
    }
    throw new InputException(
        "%s is %s; give a whole number from %s up to the limit of %s"
            .formatted(
                origin,
                Suggest.quote(text),
                Numbers.show((double) least, 19),
                Numbers.show((double) most, 19)));
  }

  /** Removes padding, with the non-breaking and zero-width spaces that {@code strip} leaves. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Whether a character is a space of any kind. */
  public static boolean isPadding(char c) {
    return c < 0x80
        ? Character.isWhitespace(c)
        : Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff';
  }

  /** Word processors turn a hyphen into a minus sign or an en dash. */
  private static String plain(String text) {
    return trim(text).replace('\u2212', '-').replace('\u2013', '-');
  }

  private static boolean wellFormed(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      end = afterDigits(text, end + 1);
      digits = end - start - 1;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent);
      digits = Math.min(digits, end - exponent);
    }
    return digits > 0 && end == text.length() && end <= LONGEST;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
