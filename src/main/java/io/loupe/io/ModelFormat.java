package io.loupe.io;

import io.loupe.io.combine.Datacards;
import io.loupe.io.histfactory.HistFactory;
import io.loupe.io.table.Templates;
import io.loupe.io.text.Document;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of file that hold a model. */
public enum ModelFormat {
  TEMPLATES,
  WORKSPACE,
  HISTFACTORY,
  DATACARD;

  /** An object or a list of them, after any comments. A table's title may begin with a bracket. */
  private static final Pattern JSON_OPENING =
      Pattern.compile("(?s)(?:\\s++|//[^\\n]*+|/\\*.*?\\*/)*+(?:\\[\\s*+)?\\{\\s*+[\"'/}]");

  /**
   * Tells the format from the content. The name decides only for a file that is too damaged for
   * that, so that the reader which its author had in mind can say what is wrong.
   */
  public static Optional<ModelFormat> of(Document file) {
    if (JSON_OPENING.matcher(file.text()).lookingAt()) {
      return Optional.of(WORKSPACE);
    }
    if (HistFactory.resembles(file)) {
      return Optional.of(HISTFACTORY);
    }
    // A card comes first, since its line "process signal background" could pass for a header.
    if (Datacards.resembles(file)) {
      return Optional.of(DATACARD);
    }
    Optional<ModelFormat> named = ofName(file.name());
    boolean damagedJson = named.equals(Optional.of(WORKSPACE)) && file.text().contains("}");
    if (damagedJson || named.equals(Optional.of(TEMPLATES))) {
      return named;
    }
    return Templates.resembles(file) ? Optional.of(TEMPLATES) : named;
  }

  /** Returns the format for which a file's extension is usual. */
  public static Optional<ModelFormat> ofName(String name) {
    String unzipped = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return switch (unzipped.substring(unzipped.lastIndexOf('.') + 1)) {
      case "csv", "tsv", "dat" -> Optional.of(TEMPLATES);
      case "json" -> Optional.of(WORKSPACE);
      case "xml" -> Optional.of(HISTFACTORY);
      case "txt" -> Optional.of(DATACARD);
      default -> Optional.empty();
    };
  }
}
