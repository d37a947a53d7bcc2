package io.loupe.analysis.impacts;

import io.loupe.input.Argument;
import io.loupe.io.text.Suggest;
import io.loupe.io.text.Wildcards;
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
   * Returns the groups of the file, and then those that the user wrote as {@code NAME=PATTERN,…}.
   * One of the user's replaces the file's of that name.
   */
  static List<ParameterGroup> all(
      FitSummary summary, Map<String, List<String>> ofFile, List<Argument> typed) {
    Map<String, ParameterGroup> groups = new LinkedHashMap<>();
    ofFile.forEach(
        (name, members) -> groups.put(name, of(name, summary, e -> members.contains(e.name()))));
    for (Argument group : typed) {
      int equals = group.text().indexOf('=');
      String name = equals < 0 ? group.text() : group.text().substring(0, equals).strip();
      if (name.isEmpty()) {
        throw group.refusal("has no name; write it as NAME=PATTERN,PATTERN");
      }
      List<Predicate<Estimate>> tests =
          group.part(group.text().substring(equals + 1)).split(",").stream()
              .map(pattern -> test(pattern, summary, ofFile))
              .toList();
      groups.put(name, of(name, summary, e -> tests.stream().anyMatch(test -> test.test(e))));
    }
    return groups.values().stream().filter(group -> group.members.length > 0).toList();
  }

  private static Predicate<Estimate> test(
      Argument pattern, FitSummary summary, Map<String, List<String>> ofFile) {
    String text = pattern.text();
    Predicate<Estimate> test =
        e ->
            Wildcards.fits(text, e.name())
                || Wildcards.fits(text + "[*]", e.name())
                || ofFile.getOrDefault(text, List.of()).contains(e.name());
    if (of(text, summary, test).members.length == 0) {
      throw pattern.refusal(
          "matches no free nuisance parameter%s; 'fit --json' lists their names"
              .formatted(
                  Suggest.hint(
                      text,
                      summary.nuisances().stream()
                          .filter(e -> !e.fixed())
                          .map(Estimate::name)
                          .toList())));
    }
    return test;
  }
}
