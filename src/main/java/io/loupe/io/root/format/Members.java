package io.loupe.io.root.format;

import io.loupe.io.text.Suggest;
import java.util.List;
import java.util.Map;

/** The members of an object and of its base classes, by name. */
public final class Members {
  /** The name under which the numbers of a TArray base are kept. */
  public static final String ARRAY = "fArray";

  private final Streamed object;
  private final StreamerInfo info;
  private final Map<String, Object> values;

  public Members(Streamed object, StreamerInfo info) {
    this.object = object;
    this.info = info;
    values = MemberReader.read(object, info);
  }

  public String className() {
    return object.className();
  }

  public Origin origin() {
    return object.origin();
  }

  /** Whether this version of the class has a member, and it is not a null pointer. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  public double number(String name) {
    return get(name, Double.class);
  }

  /** Returns a member that must be a whole number, and not negative. */
  public long count(String name) {
    double value = number(name);
    origin().require(value >= 0 && value < 0x1p53 && value % 1 == 0, name + " is not a count");
    return (long) value;
  }

  public String text(String name) {
    return get(name, String.class);
  }

  public NumberArray numbers(String name) {
    return get(name, NumberArray.class);
  }

  public Members object(String name) {
    return decode(get(name, Streamed.class));
  }

  /** Returns what a member that is a list holds; nothing if there is no list. */
  public List<Streamed> items(String name) {
    return List.copyOf(slots(name).values());
  }

  /** Returns the same by the numbers of their slots. */
  public Map<Integer, Streamed> slots(String name) {
    return has(name) ? get(name, Streamed.class).slots() : Map.of();
  }

  /** Decodes one of the {@link #items}. */
  public Members decode(Streamed item) {
    return new Members(item, info);
  }

  private <T> T get(String name, Class<T> type) {
    Object value = values.get(name);
    if (!type.isInstance(value)) {
      throw origin().damaged("a " + Suggest.quote(className()) + " lacks its " + name);
    }
    return type.cast(value);
  }
}
