package io.loupe.command.session;

import io.loupe.analysis.Foci;
import io.loupe.input.Argument;
import io.loupe.input.InputContext;
import io.loupe.io.table.FocusTable;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.warning.ModelWarning;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a focus is written. */
public final class FocusSyntax {
  private static final List<String> KINDS = List.of("gaussian", "uniform", "vonmises", "table");

  private static final int MOST = 32;

  private static final int EVERY_AXIS = -1;

  private final InputContext context;
  private final List<String> parameters;
  private final List<String> interest;
  private final Map<String, Map<Integer, Shape>> shapes = new LinkedHashMap<>();
  private final Map<String, String> origins = new HashMap<>();

  private FocusSyntax(InputContext context, List<String> parameters, List<String> interest) {
    this.interest = interest;
    this.context = context;
    this.parameters = parameters;
  }

  public static Foci read(List<Argument> given, List<String> parameters, InputContext context) {
    return read(given, parameters, parameters, context);
  }

  /** Reads foci that may name any of the parameters, and keeps the factors on those of interest. */
  static Foci read(
      List<Argument> given, List<String> parameters, List<String> interest, InputContext context) {
    FocusSyntax syntax = new FocusSyntax(context, parameters, interest);
    given.forEach(syntax::add);
    return new Foci(syntax.shapes.keySet().stream().map(syntax::focus).toList());
  }

  /** A focus that names no shape for a parameter is uniform along it. */
  private Foci.Unnormalised focus(String name) {
    Map<Integer, Shape> own = shapes.getOrDefault(name, Map.of());
    Shape common = own.getOrDefault(EVERY_AXIS, new Shape.Uniform());
    return new Foci.Unnormalised(
        name,
        interest.stream()
            .map(parameter -> own.getOrDefault(parameters.indexOf(parameter), common))
            .toList(),
        origins.getOrDefault(name, name));
  }

  private void add(Argument value) {
    int equals = value.text().matches("(?is)table:.*") ? -1 : value.text().indexOf('=');
    String name = equals < 0 ? "focused" : value.text().substring(0, equals).strip();
    int axis = EVERY_AXIS;
    int dot = name.lastIndexOf('.');
    if (dot > 0 && dot + 1 < name.length() && !Character.isDigit(name.charAt(dot + 1))) {
      axis = Syntax.axis(value.part(name.substring(dot + 1)), parameters);
      name = name.substring(0, dot);
    }
    if (name.isEmpty() || name.equalsIgnoreCase(TestStatistics.LRS)) {
      throw value.refusal("needs a name of its own, other than lrs, as in narrow=gaussian:1,1.2");
    }
    Shape shape = shape(value.part(value.text().substring(equals + 1)));
    if (shapes.computeIfAbsent(name, unused -> new HashMap<>()).put(axis, shape) != null) {
      throw value.refusal(
          "is the second focus named '%s'; name each, as in narrow=gaussian:1,1.2".formatted(name));
    }
    if (axis != EVERY_AXIS && !interest.contains(parameters.get(axis))) {
      context.warn(
          List.of(
              ModelWarning.FOCUS_FACTOR_IGNORED.of(
                  "%s: the factor of '%s' on %s is ignored, as that parameter is profiled. To focus on it, add it to --poi."
                      .formatted(value.origin(), name, parameters.get(axis)))));
    }
    origins.put(name, value.origin());
    InputLimits.require(value.origin(), "foci", shapes.size(), MOST);
  }

  private Shape shape(Argument spec) {
    int colon = spec.text().indexOf(':');
    String kind =
        (colon < 0 ? spec.text() : spec.text().substring(0, colon))
            .strip()
            .toLowerCase(Locale.ROOT);
    Argument arguments = spec.part(colon < 0 ? "" : spec.text().substring(colon + 1));
    return switch (kind) {
      case "gaussian" -> gaussian(spec, arguments.numbers(2, "gaussian:MEAN,WIDTH"));
      case "vonmises" -> vonMises(spec, arguments.numbers(2, "vonmises:MEAN,KAPPA"));
      case "table" -> table(arguments);
      case "uniform" -> {
        if (colon >= 0) {
          throw spec.refusal("takes no numbers; write uniform, and give its ends with --range");
        }
        yield new Shape.Uniform();
      }
      default ->
          throw spec.refusal(
              "is no focus%s; give gaussian:MEAN,WIDTH, uniform, vonmises:MEAN,KAPPA or table:FILE"
                  .formatted(Suggest.hint(kind, KINDS)));
    };
  }

  private static Shape gaussian(Argument spec, double[] numbers) {
    if (!(numbers[1] > Math.max(1e-30, 1e-12 * Math.abs(numbers[0])) && numbers[1] < 1e30)) {
      throw spec.refusal(
          "needs a positive width, within a factor 1e12 of its mean, as in gaussian:1,0.5");
    }
    return new Shape.Gaussian(numbers[0], numbers[1]);
  }

  private static Shape vonMises(Argument spec, double[] numbers) {
    if (!(numbers[1] >= 0 && numbers[1] <= 1e12 && Math.abs(numbers[0]) <= 1e6)) {
      throw spec.refusal("needs a mean in radians and a κ from 0 to 1e12, as in vonmises:-1.5,2");
    }
    return new Shape.VonMises(numbers[0], numbers[1]);
  }

  private Shape table(Argument file) {
    FocusTable table = FocusTable.read(context.read(file.location()));
    context.warn(table.warnings());
    return new Shape.Table(table.x(), table.y());
  }
}
