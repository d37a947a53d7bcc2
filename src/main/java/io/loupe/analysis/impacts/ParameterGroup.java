package io.loupe.analysis.impacts;

import io.loupe.input.Argument;
import io.loupe.input.NuisanceChoice;
import io.loupe.model.NuisanceNames;
import io.loupe.model.best.FitSummary;
import io.loupe.model.best.FitSummary.Estimate;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Nuisance parameters whose share of the error is wanted.
 *
 * @param members their positions in {@link FitSummary#all}
 */
public record ParameterGroup(String name, int[] members) implements Serializable {
  /** Takes the free nuisance parameters that pass a test. */
  static ParameterGroup of(String name, FitSummary summary, Predicate<Estimate> belongs) {
    List<Estimate> all = summary.all();
    return new ParameterGroup(
        name,
        IntStream.range(summary.interest().size(), all.size())
            .filter(i -> !all.get(i).fixed() && belongs.test(all.get(i)))
            .toArray());
  }

  /**
   * Returns the members of the groups of the file, and then those that the user wrote as {@code
   * NAME=PATTERN,…}. One of the user's replaces the file's of that name.
   */
  static Map<String, List<String>> read(NuisanceNames names, List<Argument> typed) {
    Map<String, List<String>> members = new LinkedHashMap<>(names.groups());
    for (Argument group : typed) {
      int equals = group.text().indexOf('=');
      String name = equals < 0 ? group.text() : group.text().substring(0, equals).strip();
      if (name.isEmpty()) {
        throw group.refusal("has no name; write it as NAME=PATTERN,PATTERN");
      }
      members.put(
          name, NuisanceChoice.of(names, List.of(group.part(group.text().substring(equals + 1)))));
    }
    return members;
  }
}
