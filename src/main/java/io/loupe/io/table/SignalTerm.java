package io.loupe.io.table;

import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import io.loupe.model.terms.ProductTerm.Form;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What multiplies a signal column: a product of parameters, and of their cosines and sines. */
public record SignalTerm(List<Factor> factors) implements Serializable {
  private static final int MOST_FACTORS = 16;
  private static final String NAME = "\\s*+(\\p{L}[\\p{L}\\p{N}_]*+)\\s*+";
  private static final Pattern FACTOR =
      Pattern.compile(
          "(?i)(?:\\s*+(cos|sin)\\s*+\\(" + NAME + "\\)|" + NAME + ")\\s*+(?:\\^([1-9]))?\\s*+");

  /** One factor. The parameter is a position in {@link Templates#parameters}. */
  public record Factor(int parameter, Form form) implements Serializable {}

  /** Reads {@code a*cos(b)} or {@code a^2}, and adds new names to {@code parameters}. */
  public static SignalTerm parse(String text, List<String> parameters, String place) {
    List<Factor> factors = new ArrayList<>();
    for (String part : text.replace("**", "^").split("\\*", -1)) {
      Matcher match = FACTOR.matcher(part);
      if (!match.matches() || factors.size() >= MOST_FACTORS) {
        throw new InputException(
            ("%s: %s is not a term; after signal_ write a product of up to %s factors such as a,"
                    + " cos(a) and sin(a), joined by *")
                .formatted(place, Suggest.quote(text), MOST_FACTORS));
      }
      boolean linear = match.group(1) == null;
      Form form = linear ? Form.LINEAR : Form.valueOf(match.group(1).toUpperCase(Locale.ROOT));
      Factor factor = new Factor(position(match.group(linear ? 3 : 2), parameters, place), form);
      int power = match.group(4) == null ? 1 : Integer.parseInt(match.group(4));
      factors.addAll(Collections.nCopies(power, factor));
    }
    // In a fixed order, a*b and b*a are equal.
    factors.sort(Comparator.comparingInt(Factor::parameter).thenComparing(Factor::form));
    return new SignalTerm(List.copyOf(factors));
  }

  private static int position(String name, List<String> parameters, String place) {
    for (String other : parameters) {
      if (other.equalsIgnoreCase(name) && !other.equals(name)) {
        throw new InputException(
            "%s: the parameters %s and %s differ only in letter case; spell them alike, or rename one"
                .formatted(place, Suggest.quote(other), Suggest.quote(name)));
      }
    }
    if (!parameters.contains(name)) {
      parameters.add(name);
    }
    return parameters.indexOf(name);
  }
}
