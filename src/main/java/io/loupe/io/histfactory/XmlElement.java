package io.loupe.io.histfactory;

import io.loupe.InputException;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An element, and the words that tell a user where it is. Each getter refuses a wrong value.
 *
 * @param line the file and the line on which its start tag ends
 */
record XmlElement(
    String tag,
    Map<String, String> attributes,
    String text,
    List<XmlElement> children,
    String line) {
  String place() {
    String name = get("Name", "");
    return line + ", " + tag + (name.isEmpty() ? "" : " " + Suggest.quote(name));
  }

  List<XmlElement> all(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  Optional<XmlElement> first(String childTag) {
    return all(childTag).stream().findFirst();
  }

  /** Returns an attribute, or what it inherits if it is absent. */
  String get(String attribute, String inherited) {
    return attributes.getOrDefault(attribute, inherited);
  }

  String require(String attribute) {
    String value = get(attribute, "");
    if (value.isBlank()) {
      throw refusal(attribute + " is missing or empty; give it");
    }
    return value;
  }

  String name() {
    return require("Name");
  }

  double number(String attribute) {
    return Numerals.parse(require(attribute), place() + ", " + attribute);
  }

  boolean has(String attribute) {
    return !get(attribute, "").isBlank();
  }

  /** Returns false for an attribute that is absent. */
  boolean isTrue(String attribute) {
    String value = get(attribute, "").strip();
    if (!value.matches("[Tt]rue|[Ff]alse|")) {
      throw refusal("%s is %s; give True or False".formatted(attribute, Suggest.quote(value)));
    }
    return value.equalsIgnoreCase("true");
  }

  /** Whether ConstraintType says Poisson, and not Gaussian. */
  boolean isPoisson(boolean byDefault) {
    String type = get("ConstraintType", byDefault ? "Poisson" : "Gaussian");
    if (!type.matches("Pois(son)?|Gauss(ian)?")) {
      throw refusal(
          "ConstraintType is %s; give Poisson or Gaussian".formatted(Suggest.quote(type)));
    }
    return type.startsWith("Pois");
  }

  InputException refusal(String reason) {
    return new InputException(place() + ": " + reason);
  }
}
