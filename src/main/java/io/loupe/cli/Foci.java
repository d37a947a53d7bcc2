package io.loupe.cli;

import io.loupe.InputException;
import io.loupe.io.table.FocusTable;
import io.loupe.io.text.Limits;
import io.loupe.io.text.Suggest;
import io.loupe.numeric.Box;
import io.loupe.statistic.Focus;
import io.loupe.statistic.Shape;
import io.loupe.statistic.Statistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The foci as {@code --focus} gives them, before there is a range to normalise them on. */
final class Foci {
  private static final List<String> KINDS = List.of("gaussian", "uniform", "vonmises", "table");
  private static final int MOST = 32;
  private static final int EVERY_AXIS = -1;

  private final Session session;
  private final List<String> parameters;
  private final Map<String, Map<Integer, Shape>> shapes = new LinkedHashMap<>();
  private final Map<String, String> origins = new HashMap<>();

  Foci(Session session, List<String> parameters) {
    this.session = session;
    this.parameters = parameters;
    session.settings().all(Option.FOCUS).forEach(this::add);
  }

  private void add(Value value) {
    int equals = value.text().matches("(?is)table:.*") ? -1 : value.text().indexOf('=');
    String name = equals < 0 ? "focused" : value.text().substring(0, equals).strip();
    int axis = EVERY_AXIS;
    int dot = name.lastIndexOf('.');
    if (dot > 0 && dot + 1 < name.length() && !Character.isDigit(name.charAt(dot + 1))) {
      axis = Syntax.axis(value.part(name.substring(dot + 1)), parameters);
      name = name.substring(0, dot);
    }
    if (name.isEmpty() || name.equalsIgnoreCase(Statistics.LRS)) {
      throw value.refusal("needs a name of its own, other than lrs, as in narrow=gaussian:1,1.2");
    }
    Shape shape = shape(value.part(value.text().substring(equals + 1)));
    if (shapes.computeIfAbsent(name, unused -> new HashMap<>()).put(axis, shape) != null) {
      throw value.refusal(
          "is the second focus named '%s'; name each, as in narrow=gaussian:1,1.2".formatted(name));
    }
    origins.put(name, value.origin());
    Limits.require(value.origin(), "foci", shapes.size(), MOST);
  }

  private Shape shape(Value spec) {
    int colon = spec.text().indexOf(':');
    String kind =
        (colon < 0 ? spec.text() : spec.text().substring(0, colon))
            .strip()
            .toLowerCase(Locale.ROOT);
    Value arguments = spec.part(colon < 0 ? "" : spec.text().substring(colon + 1));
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

  private static Shape gaussian(Value spec, double[] numbers) {
    if (!(numbers[1] > Math.max(1e-30, 1e-12 * Math.abs(numbers[0])) && numbers[1] < 1e30)) {
      throw spec.refusal(
          "needs a positive width, within a factor 1e12 of its mean, as in gaussian:1,0.5");
    }
    return new Shape.Gaussian(numbers[0], numbers[1]);
  }

  private static Shape vonMises(Value spec, double[] numbers) {
    if (!(numbers[1] >= 0 && numbers[1] <= 1e12 && Math.abs(numbers[0]) <= 1e6)) {
      throw spec.refusal("needs a mean in radians and a κ from 0 to 1e12, as in vonmises:-1.5,2");
    }
    return new Shape.VonMises(numbers[0], numbers[1]);
  }

  private Shape table(Value file) {
    FocusTable table = FocusTable.read(session.read(file.location()));
    session.warn(table.warnings());
    return new Shape.Table(table.x(), table.y());
  }

  /** Returns each focus's shape along one parameter; one that names none there is uniform. */
  List<Shape> along(int axis) {
    return shapes.values().stream().map(own -> along(own, axis)).toList();
  }

  private static Shape along(Map<Integer, Shape> own, int axis) {
    return own.getOrDefault(axis, own.getOrDefault(EVERY_AXIS, new Shape.Uniform()));
  }

  List<Focus> on(Box range) {
    List<Focus> foci = new ArrayList<>();
    shapes.forEach(
        (name, own) -> {
          try {
            foci.add(
                Focus.of(
                    name,
                    IntStream.range(0, parameters.size())
                        .mapToObj(axis -> along(own, axis))
                        .toList(),
                    range));
          } catch (InputException e) {
            throw new InputException(origins.get(name) + ": " + e.getMessage());
          }
        });
    return List.copyOf(foci);
  }
}
