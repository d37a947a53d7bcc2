package io.loupe.output.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loupe.io.json.Json;
import io.loupe.io.text.Document;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What became of one point.
 *
 * @param json the single command's result, or the missing node
 * @param failure the cause, if there is no result
 */
public record PointResult(JsonNode json, String failure) {
  public static PointResult of(String json) {
    return new PointResult(Json.parse(Document.of("a point's result", json)), "");
  }

  public static PointResult failed(String cause) {
    return new PointResult(MissingNode.getInstance(), cause);
  }

  public boolean finished() {
    return !json.isMissingNode();
  }

  /** Returns the number at a JSON pointer, which may be infinite, or NaN if there is none. */
  double number(String pointer) {
    return json.at(pointer).asDouble(Double.NaN);
  }

  String text(String pointer) {
    return json.at(pointer).asText("");
  }

  List<String> parameters() {
    List<String> names = new ArrayList<>();
    json.path("parameters").forEach(name -> names.add(name.asText()));
    return names;
  }

  List<String> statistics() {
    return json.path("statistics").properties().stream().map(Map.Entry::getKey).toList();
  }

  JsonNode statistic(String name) {
    return json.path("statistics").path(name);
  }

  List<Warning> warnings() {
    return IntStream.range(0, json.path("warnings").size())
        .mapToObj(i -> new Warning(text("/warning_codes/" + i), text("/warnings/" + i)))
        .toList();
  }

  /** Returns a node as the maps, lists and values that a result holds. */
  static @Nullable Object plain(JsonNode node) {
    if (node.isObject()) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      node.properties().forEach(entry -> map.put(entry.getKey(), plain(entry.getValue())));
      return map;
    }
    if (node.isArray()) {
      List<@Nullable Object> items = new ArrayList<>();
      node.forEach(item -> items.add(plain(item)));
      return items;
    }
    if (node.isBoolean()) {
      return node.booleanValue();
    }
    return node.isNumber() ? node.numberValue() : node.textValue();
  }
}
