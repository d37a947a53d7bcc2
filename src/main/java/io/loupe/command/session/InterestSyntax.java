package io.loupe.command.session;

import io.loupe.analysis.DataSet;
import io.loupe.analysis.Foci;
import io.loupe.input.Argument;
import io.loupe.input.ModelInput;
import io.loupe.input.OpenedModel;
import io.loupe.input.ProfiledTemplates;
import io.loupe.model.Model;
import io.loupe.model.Parameter;
import io.loupe.numeric.Box;
import io.loupe.warning.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what is written for all the parameters of INPUT, for those that are of interest. The two
 * differ only where {@code --poi} leaves some parameters of templates to be profiled.
 */
final class InterestSyntax {
  private final Session session;
  private final List<String> all;
  private final List<String> names;
  private final Map<Integer, Box> typed;
  private final @Nullable ProfiledTemplates profiled;
  private final ModelInput input;

  InterestSyntax(OpenedModel opened, Session session) {
    this.session = session;
    all = opened.input().model().parameters().stream().map(Parameter::name).toList();
    names = chosen(opened.interest(), all);
    typed = Syntax.ranges(session.settings().all(Option.RANGE), all);
    profiled =
        names.equals(all)
            ? null
            : new ProfiledTemplates(
                opened.input(), names.stream().mapToInt(all::indexOf).toArray(), typed);
    input = profiled == null ? opened.input() : profiled.input();
  }

  private static List<String> chosen(List<Argument> given, List<String> all) {
    List<String> names =
        given.stream().map(name -> all.get(Syntax.axis(name, all))).distinct().toList();
    if (names.size() == all.size() && !names.equals(all)) {
      throw given
          .get(0)
          .refusal(
              "begins a list of all the parameters, whose order stays %s; leave the list out"
                  .formatted(String.join(", ", all)));
    }
    return names.isEmpty() ? all : names;
  }

  ModelInput input() {
    return input;
  }

  List<String> names() {
    return names;
  }

  /** Returns the ranges that were given, by the position among the parameters of interest. */
  Map<Integer, Box> ranges() {
    Map<Integer, Box> ranges = new HashMap<>();
    typed.forEach((axis, range) -> ranges.put(names.indexOf(all.get(axis)), range));
    ranges.remove(-1);
    return ranges;
  }

  Foci foci() {
    return FocusSyntax.read(session.settings().all(Option.FOCUS), all, names, session);
  }

  /** A conf's points may have been written for all the parameters. Those of a flag never are. */
  List<double[]> points(List<Argument> given) {
    return Syntax.points(
        given.stream()
            .map(value -> value.conf() != null && isFull(value) ? projected(value) : value)
            .toList(),
        names);
  }

  /** Reads a point of Asimov data, which may give the profiled parameters too. */
  DataSet asimov(Model model, Argument point) {
    if (!isFull(point)) {
      return DataSet.asimov(model, Syntax.point(point, names), point.text());
    }
    double[] full = Syntax.point(point, all);
    Map<String, Double> others =
        IntStream.range(0, full.length)
            .filter(axis -> !names.contains(all.get(axis)))
            .boxed()
            .collect(Collectors.toMap(all::get, axis -> full[axis]));
    return DataSet.asimov(
        model.withValues(others), Syntax.point(projected(point), names), point.text());
  }

  List<Warning> warnings(DataSet data, List<String> frozen) {
    return profiled == null ? List.of() : profiled.warnings(data.values(), frozen);
  }

  private boolean isFull(Argument point) {
    return profiled != null && !point.text().contains(":") && point.split(",").size() == all.size();
  }

  private Argument projected(Argument point) {
    List<Argument> values = point.split(",");
    return point.part(
        names.stream()
            .map(name -> values.get(all.indexOf(name)).text())
            .collect(Collectors.joining(",")));
  }
}
