package io.loupe.io.histfactory;

import static java.util.Map.entry;

import io.loupe.io.text.Suggest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements and attributes of HistFactory. A mistyped one would otherwise be passed over. */
final class Vocabulary {
  private static final String HISTOGRAM = "InputFile HistoPath HistoName";

  private static final Map<String, String> CHILDREN =
      Map.of(
          "Combination", "Input Measurement Function",
          "Measurement", "POI ParamSetting ConstraintTerm Asimov",
          "Channel", "Data StatErrorConfig Sample",
          "Sample", "NormFactor OverallSys HistoSys StatError ShapeSys ShapeFactor");

  private static final Map<String, String> ATTRIBUTES =
      Map.ofEntries(
          entry("Combination", "OutputFilePrefix Mode"),
          entry("Function", "Name Expression Dependents"),
          entry("Measurement", "Name Lumi LumiRelErr BinLow BinHigh Mode ExportOnly"),
          entry("ParamSetting", "Val Const"),
          entry("ConstraintTerm", "Type RelativeUncertainty"),
          entry("Asimov", "Name FixParams"),
          entry("Channel", "Name " + HISTOGRAM),
          entry("Data", "Name " + HISTOGRAM),
          entry("StatErrorConfig", "RelErrorThreshold ConstraintType"),
          entry("Sample", "Name NormalizeByTheory " + HISTOGRAM),
          entry("NormFactor", "Name Val Low High Const"),
          entry("OverallSys", "Name Low High"),
          entry(
              "HistoSys",
              "Name InputFile HistoFileLow HistoPathLow HistoNameLow HistoFileHigh HistoPathHigh HistoNameHigh"),
          entry("StatError", "Activate HistoFile " + HISTOGRAM),
          entry("ShapeSys", "Name ConstraintType " + HISTOGRAM),
          entry("ShapeFactor", "Name Const " + HISTOGRAM));

  private Vocabulary() {}

  /** Refuses the first unknown word in an element, or in those that it holds. */
  static void check(XmlElement element) {
    for (String attribute : element.attributes().keySet()) {
      require(element, "attribute", attribute, ATTRIBUTES.get(element.tag()), element);
    }
    for (XmlElement child : element.children()) {
      require(element, "element", child.tag(), CHILDREN.get(element.tag()), child);
      check(child);
    }
  }

  private static void require(
      XmlElement owner, String kind, String word, @Nullable String words, XmlElement place) {
    List<String> known = words == null ? List.of() : List.of(words.split(" ", -1));
    if (!known.contains(word)) {
      throw place.refusal(
          "%s takes no %s %s%s; %s"
              .formatted(
                  owner.tag(),
                  kind,
                  Suggest.quote(word),
                  Suggest.hint(word, known),
                  known.isEmpty() ? "remove it" : "use only " + String.join(", ", known)));
    }
  }
}
