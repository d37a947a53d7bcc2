package io.loupe.io.histfactory;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loupe.io.pyhf.PlacedObject;
import io.loupe.io.text.Suggest;
import io.loupe.numeric.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns a Measurement, with the NormFactors of all samples, into a workspace's measurement. */
final class MeasurementReader {
  private static final String LUMI = "lumi";

  /** pyhf bounds the luminosity at so many of its σ. */
  private static final double LUMI_SIGMAS = 5;

  private static final Pattern GAPS = Pattern.compile("[\\s\\\\]+");

  private final XmlElement measurement;
  private final Map<String, ObjectNode> factors = new LinkedHashMap<>();
  private final Map<String, ObjectNode> entries = new LinkedHashMap<>();
  private final ObjectNode lumi;

  MeasurementReader(XmlElement measurement, List<XmlElement> normFactors) {
    this.measurement = measurement;
    lumi = lumi(measurement);
    entries.put(LUMI, lumi);
    normFactors.forEach(this::addFactor);
    entries.putAll(factors);
    for (XmlElement setting : measurement.all("ParamSetting")) {
      names(setting).forEach(name -> set(name, setting));
    }
    // Without an uncertainty the luminosity is constant, and the width of its constraint is idle.
    if (measurement.number("LumiRelErr") == 0) {
      lumi.put("fixed", true).putArray("sigmas").add(1.0);
    }
  }

  ObjectNode measurement() {
    ObjectNode json = new PlacedObject(measurement.place(), measurement.name());
    String interest =
        measurement.all("POI").stream().flatMap(poi -> names(poi).stream()).findFirst().orElse("");
    json.putObject("config")
        .put("poi", parameter(interest))
        .putArray("parameters")
        .addAll(entries.values());
    return json;
  }

  /** Whether the luminosity is anything but a constant 1. */
  boolean lumiMatters() {
    return !lumi.path("fixed").asBoolean() || lumi.at("/inits/0").asDouble() != 1;
  }

  /** Refuses what would change the likelihood in ROOT, and has no place in a workspace. */
  void requireSupported() {
    for (XmlElement term : measurement.all("ConstraintTerm")) {
      if (!term.get("Type", "").equals("Gaussian")) {
        throw term.refusal(
            "the %s constraint on %s is not supported, and pyhf would keep the Gaussian one; remove the ConstraintTerm, or choose another --measurement"
                .formatted(Suggest.quote(term.get("Type", "")), Suggest.quote(term.text())));
      }
    }
    for (XmlElement setting : measurement.all("ParamSetting")) {
      if (setting.get("Const", "").equals("true")) {
        throw setting.refusal(
            "ROOT and pyhf both take Const=\"true\" for false; write True or False");
      }
      for (String name : names(setting)) {
        if (name.startsWith("gamma_") && !factors.containsKey(name)) {
          throw setting.refusal(
              "%s is the factor of one bin, which cannot be set here, as in pyhf; remove it, and fix it with --freeze"
                  .formatted(Suggest.quote(name)));
        }
      }
    }
  }

  private static ObjectNode lumi(XmlElement measurement) {
    double value = measurement.number("Lumi");
    double error = value * measurement.number("LumiRelErr");
    if (!(value > 0 && error >= 0)) {
      throw measurement.refusal("give a positive Lumi, and a LumiRelErr of 0 or more");
    }
    ObjectNode entry =
        entry(measurement, LUMI, value, value - LUMI_SIGMAS * error, value + LUMI_SIGMAS * error);
    entry.putArray("auxdata").add(value);
    entry.putArray("sigmas").add(error);
    return entry;
  }

  private void addFactor(XmlElement factor) {
    double value = factor.number("Val");
    double low = factor.number("Low");
    double high = factor.number("High");
    if (value < low || value > high) {
      throw factor.refusal(
          "Val is %s; give one from Low to High, which are %s and %s"
              .formatted(Numbers.show(value), Numbers.show(low), Numbers.show(high)));
    }
    ObjectNode entry = entry(factor, factor.name(), value, low, high);
    if (factor.has("Const")) {
      entry.put("fixed", factor.isTrue("Const"));
    }
    ObjectNode earlier = factors.putIfAbsent(factor.name(), entry);
    if (earlier != null && !isAlike(earlier, entry)) {
      throw factor.refusal(
          "an earlier NormFactor of this name has another Val, Low, High or Const; make them alike");
    }
  }

  private static boolean isAlike(ObjectNode one, ObjectNode other) {
    return one.get("inits").equals(other.get("inits"))
        && one.get("bounds").equals(other.get("bounds"))
        && one.path("fixed").asBoolean() == other.path("fixed").asBoolean();
  }

  private static ObjectNode entry(
      XmlElement element, String name, double value, double low, double high) {
    ObjectNode entry = new PlacedObject(element.place(), name);
    entry.putArray("inits").add(value);
    entry.putArray("bounds").addArray().add(low).add(high);
    return entry;
  }

  private void set(String written, XmlElement setting) {
    String name = parameter(written);
    // pyhf moves an entry that is set to the end, and patches count on the order.
    ObjectNode known = name.equals(LUMI) ? lumi : entries.remove(name);
    ObjectNode entry = known == null ? new PlacedObject(setting.place(), name) : known;
    if (setting.has("Const")) {
      entry.put("fixed", setting.isTrue("Const"));
    }
    if (setting.has("Val")) {
      entry.putArray("inits").add(setting.number("Val"));
    }
    entries.put(name, entry);
  }

  /** Returns the workspace's name for one of ROOT's. */
  private String parameter(String name) {
    if (factors.containsKey(name)) {
      return name;
    }
    return name.equals("Lumi") ? LUMI : name.replaceFirst("^alpha_", "");
  }

  private static List<String> names(XmlElement element) {
    return GAPS.splitAsStream(element.text()).filter(name -> !name.isEmpty()).toList();
  }
}
