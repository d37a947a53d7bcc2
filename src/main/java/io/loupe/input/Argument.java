package io.loupe.input;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Text that the user gave for an option.
 *
 * @param origin the flag, or the file, line and key, to begin a message with
 * @param conf the file in which it stands, to which its paths are relative
 */
public record Argument(String text, String origin, @Nullable Location conf) {

  /** Returns a part of this value. */
  public Argument part(String other) {
    return new Argument(Numerals.trim(other), origin, conf);
  }

  public List<Argument> split(String separator) {
    return Arrays.stream(text.split(separator, -1)).map(this::part).toList();
  }

  /** Returns the number; angles may be written as {@code pi}, {@code -pi} or {@code 2pi}. */
  public double number() {
    if (text.matches("[-+]?[0-9.]*pi")) {
      String factor = text.substring(0, text.length() - 2);
      return Math.PI * Numerals.parse(factor.matches("[-+]?") ? factor + "1" : factor, origin);
    }
    return Numerals.parse(text, origin);
  }

  /** Returns exactly {@code count} numbers between commas, or refuses with an example. */
  public double[] numbers(int count, String example) {
    List<Argument> parts = split(",");
    if (parts.size() != count) {
      throw refusal(
          "has %s numbers where %s belong; write it as %s".formatted(parts.size(), count, example));
    }
    return parts.stream().mapToDouble(Argument::number).toArray();
  }

  public long whole(long least, long most) {
    return Numerals.whole(text, origin, least, most);
  }

  /** Returns the constant whose name, in any letter case, this is. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    List<String> names =
        Arrays.stream(type.getEnumConstants())
            .map(e -> e.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw refusal(
          "is unknown%s; give one of %s"
              .formatted(Suggest.hint(text, names), String.join(", ", names)));
    }
    return type.getEnumConstants()[index];
  }

  public Location location() {
    if (text.isEmpty()) {
      throw refusal("is empty; give a path");
    }
    return conf == null ? Location.of(text) : conf.sibling(text);
  }

  public InputException refusal(String reason) {
    return new InputException(origin + ": " + Suggest.quote(text) + " " + reason);
  }
}
