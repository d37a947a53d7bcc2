package io.loupe.output.scan;

import io.loupe.io.hepdata.DependentVariable;
import io.loupe.io.hepdata.IndependentVariable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's name apart from its units, which may be empty. */
record Quantity(String name, String units) {
  private static final Pattern WITH_UNITS = Pattern.compile("(.+?) *\\[([^\\[\\]]+)]");

  /** Reads a heading such as "mass [GeV]". */
  static Quantity of(String heading) {
    Matcher parts = WITH_UNITS.matcher(heading);
    return parts.matches()
        ? new Quantity(parts.group(1), parts.group(2))
        : new Quantity(heading, "");
  }

  IndependentVariable independent(double[] values) {
    return IndependentVariable.numbers(name, units, values);
  }

  DependentVariable dependent(double[] values) {
    return DependentVariable.numbers(name, units, values);
  }
}
