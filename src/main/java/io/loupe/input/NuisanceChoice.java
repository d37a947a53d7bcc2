package io.loupe.input;

import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import io.loupe.io.text.Wildcards;
import io.loupe.model.NuisanceNames;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the nuisance parameters that a user means by names, patterns, groups or {@code all}. */
public final class NuisanceChoice {
  private NuisanceChoice() {}

  /** Returns those that any item of some lists means, in the model's order. Each must mean one. */
  public static List<String> of(NuisanceNames names, List<Argument> lists) {
    Set<String> chosen = new HashSet<>();
    for (Argument list : lists) {
      // A name may hold a comma itself.
      boolean whole = list.text().contains(",") && !matches(names, list.text()).isEmpty();
      for (Argument item : whole ? List.of(list) : list.split(",")) {
        List<String> found = matches(names, item.text());
        if (found.isEmpty()) {
          throw unknown(names, item);
        }
        chosen.addAll(found);
      }
    }
    return names.all().stream().filter(chosen::contains).toList();
  }

  /** The name of a per-bin parameter without its index means all its bins. */
  private static List<String> matches(NuisanceNames names, String text) {
    Set<String> group = Set.copyOf(names.groups().getOrDefault(text, List.of()));
    List<String> found =
        names.all().stream()
            .filter(
                name ->
                    group.contains(name)
                        || Wildcards.fits(text, name)
                        || Wildcards.fits(text + "[*]", name))
            .toList();
    return found.isEmpty() && text.equalsIgnoreCase("all") ? names.all() : found;
  }

  private static InputException unknown(NuisanceNames names, Argument item) {
    if (names.all().isEmpty()) {
      return item.refusal("names a nuisance parameter, but the model has none; leave it out");
    }
    List<String> known =
        Stream.concat(names.all().stream(), names.groups().keySet().stream()).toList();
    return item.refusal(
        "is no nuisance parameter, and no group or pattern of any%s; 'fit --json' lists their names"
            .formatted(Suggest.hint(item.text(), known)));
  }
}
