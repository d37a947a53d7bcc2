package io.loupe.cli;

import io.loupe.InputException;
import io.loupe.io.conf.Conf;
import io.loupe.io.conf.Setting;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The options of one run. A flag replaces all that the conf says under its key. */
final class Settings {
  /** Options that answer the same question, so that a flag for one also silences the other key. */
  private static final List<List<Option>> RIVALS =
      List.of(List.of(Option.OBSERVED, Option.ASIMOV), List.of(Option.TOYS, Option.PRECISION));

  private final Map<Option, List<Value>> values = new EnumMap<>(Option.class);
  private final Set<Option> flags = EnumSet.noneOf(Option.class);
  private final Set<Option> used = EnumSet.noneOf(Option.class);

  Settings(Map<Option, List<String>> given) {
    given.forEach(
        (option, texts) -> {
          flags.add(option);
          values.put(
              option,
              texts.stream()
                  .map(text -> new Value(Numerals.trim(text), option.flag(), null))
                  .toList());
        });
  }

  void addDefaults(Conf conf) {
    List<String> keys = Arrays.stream(Option.values()).map(Option::key).toList();
    for (Setting setting : conf.options()) {
      int index = keys.indexOf(setting.key().replace('_', '-'));
      if (index < 0) {
        throw setting.refusal(
            "is no option%s; the keys are 'model' and the options of --help"
                .formatted(Suggest.hint(setting.key(), keys)));
      }
      Option option = List.of(Option.values()).get(index);
      if (!isOverridden(option)) {
        String origin = setting.place() + ", " + setting.key();
        List<String> texts = setting.values();
        // A list such as observed = [3, 0, 1] is one value with commas.
        texts = option.arity == Option.Arity.REPEATED ? texts : List.of(String.join(",", texts));
        values.put(
            option,
            texts.stream()
                .map(text -> new Value(Numerals.trim(text), origin, conf.location()))
                .toList());
      }
    }
  }

  private boolean isOverridden(Option option) {
    return flags.contains(option)
        || RIVALS.stream()
            .anyMatch(
                rivals -> rivals.contains(option) && rivals.stream().anyMatch(flags::contains));
  }

  boolean has(Option option) {
    return !values.getOrDefault(option, List.of()).isEmpty();
  }

  boolean isFlag(Option option) {
    return flags.contains(option);
  }

  List<Value> all(Option option) {
    used.add(option);
    return values.getOrDefault(option, List.of());
  }

  /** Returns what was given for an option, without counting it as read. */
  List<String> texts(Option option) {
    return values.getOrDefault(option, List.of()).stream().map(Value::text).toList();
  }

  /** Returns the last value given. */
  Optional<Value> get(Option option) {
    List<Value> all = all(option);
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
  }

  Value require(Option option, String example) {
    return get(option)
        .orElseThrow(
            () ->
                new InputException(
                    "%s is needed here; give it as %s %s"
                        .formatted(option.flag(), option.flag(), example)));
  }

  long whole(Option option, long least, long most, long otherwise) {
    return get(option).map(value -> value.whole(least, most)).orElse(otherwise);
  }

  boolean isOn(Option option) {
    return get(option)
        .map(
            value -> {
              if (!value.text().matches("true|yes|on|false|no|off")) {
                throw value.refusal("is neither true nor false; give one of those");
              }
              return value.text().matches("true|yes|on");
            })
        .orElse(false);
  }

  /** Returns the flags that nothing has read. */
  List<Option> idleFlags() {
    return flags.stream().filter(option -> !used.contains(option)).toList();
  }

  /** Returns what was read, as it was given. */
  Map<String, Object> describe() {
    Map<String, Object> description = new LinkedHashMap<>();
    for (Option option : used) {
      List<String> texts = texts(option);
      if (!texts.isEmpty()) {
        description.put(
            option.key(),
            option.arity == Option.Arity.REPEATED ? texts : texts.get(texts.size() - 1));
      }
    }
    return description;
  }
}
