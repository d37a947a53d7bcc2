package io.loupe.io.hepdata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of results. NaN is a missing value. An error is left out of a row in which it is zero,
 * unknown or infinite, or whose value is not finite; one side of an error may stand alone.
 */
public final class DependentVariable {
  private final String header;
  private final double[] values;
  private final List<String> qualifiers;
  private final List<Uncertainty> uncertainties;

  private record Uncertainty(String label, List<Double> minus, List<Double> plus) {
    Stream<String> yaml(int row) {
      double down = minus.get(row);
      double up = plus.get(row);
      if (!counts(down) && !counts(up)) {
        return Stream.empty();
      }
      String size =
          down == -up && up > 0
              ? "symerror: " + Yaml.number(up)
              : "asymerror: {minus: " + side(down) + ", plus: " + side(up) + "}";
      return Stream.of("{" + size + ", label: " + Yaml.text(label) + "}");
    }

    private static boolean counts(double shift) {
      return shift != 0 && Double.isFinite(shift);
    }

    private static String side(double shift) {
      return Double.isFinite(shift) ? Yaml.number(shift) : Yaml.text("");
    }
  }

  private DependentVariable(
      String header, double[] values, List<String> qualifiers, List<Uncertainty> uncertainties) {
    this.header = header;
    this.values = values;
    this.qualifiers = qualifiers;
    this.uncertainties = uncertainties;
  }

  public static DependentVariable numbers(String name, String units, double[] values) {
    return new DependentVariable(Yaml.header(name, units), values.clone(), List.of(), List.of());
  }

  /** A copy with one more qualifier, such as "Limit" and "Expected". */
  public DependentVariable qualified(String name, String value) {
    String qualifier = "{name: " + Yaml.text(name) + ", value: " + Yaml.text(value) + "}";
    return new DependentVariable(header, values, append(qualifiers, qualifier), uncertainties);
  }

  /** A copy with one more error, the same on both sides. */
  public DependentVariable withError(String label, double[] errors) {
    return with(label, Arrays.stream(errors).map(error -> -error).toArray(), errors);
  }

  /** A copy with one more error, which reaches from each value to the two ends of its band. */
  public DependentVariable withBand(String label, double[] lower, double[] upper) {
    return with(label, offsets(lower), offsets(upper));
  }

  int rows() {
    return values.length;
  }

  String yaml() {
    return header
        + (qualifiers.isEmpty() ? "" : "\n" + Yaml.list("qualifiers", qualifiers))
        + "\n"
        + Yaml.list("values", IntStream.range(0, rows()).mapToObj(this::cell).toList());
  }

  private String cell(int row) {
    List<String> errors = uncertainties.stream().flatMap(error -> error.yaml(row)).toList();
    boolean bare = errors.isEmpty() || !Double.isFinite(values[row]);
    return "{value: "
        + Yaml.number(values[row])
        + (bare ? "" : ", errors: " + Yaml.inline(errors))
        + "}";
  }

  private double[] offsets(double[] ends) {
    requireRows(ends);
    return IntStream.range(0, rows()).mapToDouble(row -> ends[row] - values[row]).toArray();
  }

  private DependentVariable with(String label, double[] minus, double[] plus) {
    requireRows(plus);
    Uncertainty added =
        new Uncertainty(
            label, Arrays.stream(minus).boxed().toList(), Arrays.stream(plus).boxed().toList());
    return new DependentVariable(header, values, qualifiers, append(uncertainties, added));
  }

  private void requireRows(double[] errors) {
    if (errors.length != rows()) {
      throw new IllegalArgumentException(errors.length + " errors for " + rows() + " values");
    }
  }

  private static <T> List<T> append(List<T> items, T item) {
    List<T> longer = new ArrayList<>(items);
    longer.add(item);
    return longer;
  }
}
