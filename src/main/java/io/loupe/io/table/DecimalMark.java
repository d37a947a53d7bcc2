package io.loupe.io.table;

import io.loupe.io.text.Numerals;
import java.util.regex.Pattern;

/** What a table's cells show of its decimal mark, which decides 1,234 and 1.234. */
enum DecimalMark {
  UNSEEN,
  POINT,
  COMMA,
  BOTH;

  private static final int LONGEST = 64;
  private static final String GAPS = "'\u2019\u00a0\u2009\u202f";
  private static final String LEAD = "[-+\u2212]?[1-9]\\d{0,2}";
  private static final Pattern EITHER = Pattern.compile(LEAD + "[.,]\\d{3}");
  private static final Pattern COMMA_GROUPS = Pattern.compile(LEAD + "(,\\d{3})+(\\.\\d+)?");
  private static final Pattern POINT_GROUPS = Pattern.compile(LEAD + "(\\.\\d{3})+(,\\d+)?");
  private static final Pattern GAP_GROUPS =
      Pattern.compile(LEAD + "([" + GAPS + "]\\d{3})+([.,]\\d+)?");

  /** Returns what is known after one more cell. */
  DecimalMark after(String cell) {
    boolean point = cell.indexOf('.') >= 0;
    boolean comma = cell.indexOf(',') >= 0;
    if (!(comma || (point && this != POINT)) || isEither(cell) || Double.isNaN(plainly(cell))) {
      return this;
    }
    boolean commaIsDecimal =
        POINT_GROUPS.matcher(cell).matches() || (comma && !COMMA_GROUPS.matcher(cell).matches());
    DecimalMark seen = commaIsDecimal ? COMMA : POINT;
    return this == UNSEEN || this == seen ? seen : BOTH;
  }

  /** Returns the value of a cell, or NaN if it is no number or could be either of two. */
  double value(String cell) {
    return isAmbiguous(cell) ? Double.NaN : plainly(cell);
  }

  boolean isAmbiguous(String cell) {
    boolean doubtful = cell.indexOf(',') >= 0 ? this != COMMA : this == COMMA || this == BOTH;
    return doubtful && isEither(cell);
  }

  private static boolean isEither(String cell) {
    return EITHER.matcher(cell).matches();
  }

  /** Reads a cell by itself, taking a lone mark as the decimal one. */
  static double plainly(String cell) {
    double value = Numerals.valueOrNaN(cell);
    if (!Double.isNaN(value) || cell.length() > LONGEST) {
      return value;
    }
    String digits = cell;
    if (GAP_GROUPS.matcher(cell).matches()) {
      digits = cell.replaceAll("[" + GAPS + "]", "");
    } else if (POINT_GROUPS.matcher(cell).matches()) {
      digits = cell.replace(".", "");
    } else if (COMMA_GROUPS.matcher(cell).matches() && !isEither(cell)) {
      digits = cell.replace(",", "");
    }
    return Numerals.valueOrNaN(digits.replace(',', '.'));
  }
}
