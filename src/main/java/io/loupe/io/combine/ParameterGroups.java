package io.loupe.io.combine;

import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.ModelBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The group lines, which name sets of parameters. Members are named as they are after all edits.
 */
final class ParameterGroups {
  private final Map<String, List<DatacardLine>> lines = new LinkedHashMap<>();

  void read(DatacardLine line) {
    if (!line.field(2).equals(lines.containsKey(line.first()) ? "+=" : "=")) {
      throw line.refusal(
          "write the group %s once as 'NAME group = a b', and extend it with 'NAME group += c'"
              .formatted(Suggest.quote(line.first())));
    }
    lines.computeIfAbsent(line.first(), name -> new ArrayList<>()).add(line);
  }

  void check(Set<String> parameters) {
    for (DatacardLine line : lines.values().stream().flatMap(List::stream).toList()) {
      for (String member : line.from(3)) {
        if (spellings(member).noneMatch(parameters::contains)) {
          throw line.refusal(
              "the group's member %s is no parameter of the card%s; correct or remove it"
                  .formatted(Suggest.quote(member), Suggest.hint(member, parameters)));
        }
      }
    }
  }

  /** Adds each group, without the members that are formulas or have no effect. */
  void apply(ModelBuilder builder, Predicate<String> inModel) {
    lines.forEach(
        (name, parts) ->
            builder.addGroup(
                name,
                parts.stream()
                    .flatMap(line -> line.from(3).stream())
                    .flatMap(ParameterGroups::spellings)
                    .filter(inModel)
                    .distinct()
                    .toList()));
  }

  private static Stream<String> spellings(String member) {
    return Stream.of(member, UncertaintyRow.parameterName(member));
  }
}
