package io.loupe.io.hepdata;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A column that says where each row is: a coordinate, or a name. */
public final class IndependentVariable {
  private static final String NUMBER = "[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d+)?";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "\\s*-\\s*" + NUMBER + "\n?", Pattern.UNICODE_CHARACTER_CLASS);

  private final String header;
  private final List<String> values;

  private IndependentVariable(String name, String units, List<String> values) {
    this.header = Yaml.header(name, units);
    this.values = values;
  }

  public static IndependentVariable numbers(String name, String units, double[] values) {
    return new IndependentVariable(
        name, units, Arrays.stream(values).mapToObj(Yaml::number).toList());
  }

  /** HEPData refuses a label that looks like a range, such as 100-20, so that gains a space. */
  public static IndependentVariable labels(String name, List<String> labels) {
    return new IndependentVariable(
        name,
        "",
        labels.stream()
            .map(label -> Yaml.text(RANGE.matcher(label).matches() ? label + " " : label))
            .toList());
  }

  int rows() {
    return values.size();
  }

  String yaml() {
    return header
        + "\n"
        + Yaml.list("values", values.stream().map(value -> "{value: " + value + "}").toList());
  }
}
