package io.loupe.command.session;

import io.loupe.InputException;
import io.loupe.input.Argument;
import io.loupe.io.conf.Conf;
import io.loupe.io.conf.ConfSetting;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The options of one run. A flag replaces all that the conf says under its key. */
public final class Settings {
  /** Options that answer the same question, so that a flag for one also silences the other key. */
  private static final List<List<Option>> RIVALS =
      List.of(List.of(Option.OBSERVED, Option.ASIMOV), List.of(Option.TOYS, Option.PRECISION));

  private final Map<Option, List<Argument>> values = new HashMap<>();
  private final Set<Option> flags = new TreeSet<>();
  private final Set<Option> used = new TreeSet<>();

  public Settings(Map<Option, List<String>> given) {
    given.forEach(
        (option, texts) -> {
          flags.add(option);
          values.put(
              option,
              texts.stream()
                  .map(text -> new Argument(Numerals.trim(text), option.flag(), null))
                  .toList());
        });
  }

  /** Returns the settings of one point of a scan, with its own values in place of some. */
  Settings with(Map<Option, List<Argument>> own) {
    Settings copy = new Settings(Map.of());
    copy.values.putAll(values);
    copy.values.putAll(own);
    copy.flags.addAll(flags);
    copy.flags.addAll(own.keySet());
    return copy;
  }

  /** Counts as read what a point has read. */
  void noteUse(Settings point) {
    used.addAll(point.used);
  }

  /** Takes what a conf says of any of the known options. */
  public void addDefaults(Conf conf, List<Option> known) {
    List<String> keys = known.stream().map(Option::key).toList();
    for (ConfSetting setting : conf.options()) {
      int index = keys.indexOf(setting.key().replace('_', '-'));
      if (index < 0) {
        throw setting.refusal(
            "is no option%s; the keys are 'model' and the options of --help"
                .formatted(Suggest.hint(setting.key(), keys)));
      }
      Option option = known.get(index);
      if (!isOverridden(option)) {
        String origin = setting.place() + ", " + setting.key();
        List<String> texts = setting.values();
        // A list such as observed = [3, 0, 1] is one value with commas.
        texts = option.arity() == Option.Arity.REPEATED ? texts : List.of(String.join(",", texts));
        values.put(
            option,
            texts.stream()
                .map(text -> new Argument(Numerals.trim(text), origin, conf.location()))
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

  public boolean has(Option option) {
    return !values.getOrDefault(option, List.of()).isEmpty();
  }

  public boolean isFlag(Option option) {
    return flags.contains(option);
  }

  public List<Argument> all(Option option) {
    used.add(option);
    return values.getOrDefault(option, List.of());
  }

  /** Returns the items of all the lists that were given for an option. */
  public List<Argument> items(Option option) {
    return all(option).stream().flatMap(list -> list.split(",").stream()).toList();
  }

  /** Returns what was given for an option, without counting it as read. */
  public List<String> texts(Option option) {
    return values.getOrDefault(option, List.of()).stream().map(Argument::text).toList();
  }

  /** Returns the last value given. */
  public Optional<Argument> get(Option option) {
    List<Argument> all = all(option);
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
  }

  public Argument require(Option option, String example) {
    return get(option)
        .orElseThrow(
            () ->
                new InputException(
                    "%s is needed here; give it as %s %s"
                        .formatted(option.flag(), option.flag(), example)));
  }

  public long whole(Option option, long least, long most, long otherwise) {
    return get(option).map(value -> value.whole(least, most)).orElse(otherwise);
  }

  public boolean isOn(Option option) {
    return get(option)
        .map(
            value -> {
              if (!value.text().matches("(?i)true|yes|on|false|no|off")) {
                throw value.refusal("is neither true nor false; give one of those");
              }
              return value.text().matches("(?i)true|yes|on");
            })
        .orElse(false);
  }

  /** Returns the flags that nothing has read. */
  public List<Option> idleFlags() {
    return flags.stream().filter(option -> !used.contains(option)).toList();
  }

  /** Returns what was read, as it was given. */
  public Map<String, Object> describe() {
    Map<String, Object> description = new LinkedHashMap<>();
    for (Option option : used) {
      List<String> texts = texts(option);
      if (!texts.isEmpty()) {
        description.put(
            option.key(),
            option.arity() == Option.Arity.REPEATED ? texts : texts.get(texts.size() - 1));
      }
    }
    return description;
  }
}
