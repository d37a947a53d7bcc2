package io.loupe;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/**
 * What a command found. It is immutable. Asking for something that the command does not give throws
 * {@link NoSuchElementException}.
 */
public final class Outcome {
  private final String json;
  private final JsonNode root;

  Outcome(String json) {
    this.json = json;
    try {
      root = new ObjectMapper().readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a result is always JSON", e);
    }
  }

  /** Returns what {@code --json} prints. */
  public String json() {
    return json;
  }

  /** Returns what should be read before any of the numbers is used. */
  public List<String> warnings() {
    return texts("/warnings");
  }

  public List<String> parameters() {
    return texts("/parameters");
  }

  /** Returns the names of the statistics, such as {@code lrs} and those of the foci. */
  public List<String> statistics() {
    return root.path("statistics").propertyStream().map(Map.Entry::getKey).toList();
  }

  /** Returns the best fit, with a value for each parameter. */
  public double[] bestFit() {
    return numbers("/best_fit");
  }

  /** Returns the sets of {@code interval} for one statistic: one for each level. */
  public List<ConfidenceSet> sets(String statistic) {
    String name = statistic.replace("~", "~0").replace("/", "~1");
    return find("/statistics/" + name + "/sets")
        .valueStream()
        .map(set -> new ConfidenceSet(set, parameters()))
        .toList();
  }

  /** Returns the number at a JSON pointer, such as {@code /statistics/cls/observed}. */
  public double number(String pointer) {
    return number(find(pointer), pointer);
  }

  /** Returns the list of numbers at a JSON pointer. A single number is a list of one. */
  public double[] numbers(String pointer) {
    JsonNode node = find(pointer);
    return node.isArray()
        ? node.valueStream().mapToDouble(item -> number(item, pointer)).toArray()
        : new double[] {number(node, pointer)};
  }

  /** In the JSON an infinity is a string, and NaN is null. */
  static double number(JsonNode node, String place) {
    if (node.isNull()) {
      return Double.NaN;
    }
    if (node.isNumber()) {
      return node.doubleValue();
    }
    if (node.asText().matches("-?Infinity")) {
      return Double.parseDouble(node.asText());
    }
    throw new NoSuchElementException("the result has no number at " + place);
  }

  private List<String> texts(String pointer) {
    return find(pointer).valueStream().map(JsonNode::asText).toList();
  }

  private JsonNode find(String pointer) {
    JsonNode node = root.at(pointer);
    if (node.isMissingNode()) {
      throw new NoSuchElementException(
          "the result of %s has no %s".formatted(root.path("command").asText(), pointer));
    }
    return node;
  }

  @Override
  public String toString() {
    return json;
  }
}
