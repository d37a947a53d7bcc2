package io.loupe.io.pyhf;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import io.loupe.model.Counts;
import io.loupe.numeric.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A JSON value and the words that tell a user where it is. Each getter refuses the wrong type. */
record WorkspaceField(JsonNode node, String place) {
  boolean has(String key) {
    return node.hasNonNull(key);
  }

  WorkspaceField get(String key) {
    if (!object().node.has(key)) {
      throw refusal("\"%s\" is missing; add it".formatted(key));
    }
    return new WorkspaceField(node.get(key), place + ", \"" + key + "\"");
  }

  /** Refuses any other key, since a mistyped one would be ignored in silence. */
  WorkspaceField allow(String... keys) {
    List<String> known = List.of(keys);
    for (Map.Entry<String, JsonNode> entry : object().node.properties()) {
      String key = entry.getKey();
      if (!known.contains(key)) {
        throw refusal(
            "the key %s is not known%s; use only %s"
                .formatted(Suggest.quote(key), Suggest.hint(key, known), String.join(", ", keys)));
      }
    }
    return this;
  }

  /** Returns the objects of a list, each placed as {@code noun} and its name or position. */
  List<WorkspaceField> each(String key, String noun) {
    List<WorkspaceField> placed = new ArrayList<>();
    for (WorkspaceField item : get(key).items()) {
      JsonNode name = item.node.path("name");
      String which =
          name.isTextual() ? Suggest.quote(name.asText()) : "number " + (placed.size() + 1);
      String own =
          item.node instanceof PlacedObject made ? made.place : place + ", " + noun + " " + which;
      placed.add(new WorkspaceField(item.node, own).object());
    }
    return placed;
  }

  List<WorkspaceField> items() {
    expect(node.isArray(), "a list");
    return IntStream.range(0, node.size()).mapToObj(this::item).toList();
  }

  String name() {
    return get("name").text();
  }

  String text() {
    expect(node.isTextual(), "text in quotes");
    return node.asText();
  }

  boolean flag() {
    expect(node.isBoolean(), "true or false");
    return node.asBoolean();
  }

  double number() {
    expect(node.isNumber(), "a number");
    return node.asDouble();
  }

  double[] numbers() {
    expect(node.isArray(), "a list of numbers");
    double[] values = new double[node.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = node.get(i).isNumber() ? node.get(i).asDouble() : item(i).number();
    }
    return values;
  }

  /** Returns one number for each of {@code count} things, such as bins. */
  double[] numbers(int count, String things) {
    double[] values = numbers();
    requireSize(count, things);
    return values;
  }

  /** Returns one yield or uncertainty for each bin. */
  double[] yields(int bins) {
    double[] values = numbers(bins, "bins");
    for (int bin = 0; bin < bins; bin++) {
      if (Math.abs(values[bin]) > Counts.LARGEST) {
        throw item(bin).refusal(Numbers.show(values[bin]) + " is too many events; give up to 1e15");
      }
    }
    return values;
  }

  void requireSize(int count, String things) {
    if (node.size() != count) {
      throw refusal(
          "there are %s values for %s %s; give one for each".formatted(node.size(), count, things));
    }
  }

  InputException refusal(String reason) {
    return new InputException(remark(reason));
  }

  String remark(String text) {
    return place + ": " + text;
  }

  private WorkspaceField item(int i) {
    return new WorkspaceField(node.get(i), place + ", item " + (i + 1));
  }

  private WorkspaceField object() {
    expect(node.isObject(), "an object in braces");
    return this;
  }

  private void expect(boolean met, String what) {
    if (!met) {
      String found =
          node.isArray() ? "a list" : node.isObject() ? "an object" : Suggest.quote(node.asText());
      throw refusal(
          "found %s%s; give %s".formatted(node.isTextual() ? "the text " : "", found, what));
    }
  }
}
