package io.loupe.io.hepdata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The files of a submission: submission.yaml, and one for each table. */
public final class HepDataSubmission {
  private static final int MAX_NAME = 64;
  private static final int MAX_KEYWORD = 128;

  private HepDataSubmission() {}

  /**
   * Returns the text of each file by its name. The directory must hold no other file, or HEPData
   * refuses it. Names and keywords are cut to the lengths that it allows, and a repeated name is
   * numbered.
   *
   * @throws IllegalArgumentException if there is no table
   */
  public static Map<String, String> files(String comment, List<HepDataTable> tables) {
    if (tables.isEmpty()) {
      throw new IllegalArgumentException("a submission needs a table");
    }
    Map<String, String> files = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    List<String> index = new ArrayList<>(List.of("comment: " + Yaml.text(comment)));
    for (HepDataTable table : tables) {
      String name = cut(table.name(), MAX_NAME);
      for (int copy = 2; !names.add(name); copy++) {
        String number = " (" + copy + ")";
        name = cut(table.name(), MAX_NAME - number.length()) + number;
      }
      String file = "table" + names.size() + ".yaml";
      files.put(file, table.data());
      index.add("---");
      index.add("name: " + Yaml.text(name));
      index.add("description: " + Yaml.text(table.description()));
      index.add(Yaml.list("keywords", keywords(table)));
      index.add("data_file: " + file);
    }
    files.put("submission.yaml", String.join("\n", index) + "\n");
    return files;
  }

  private static List<String> keywords(HepDataTable table) {
    List<String> keywords = new ArrayList<>();
    new TreeMap<>(table.keywords())
        .forEach(
            (kind, words) ->
                keywords.add(
                    "{name: "
                        + kind.name().toLowerCase(Locale.ROOT)
                        + ", values: "
                        + Yaml.inline(
                            words.stream().map(word -> Yaml.text(cut(word, MAX_KEYWORD))).toList())
                        + "}"));
    return keywords;
  }

  private static String cut(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters));
  }
}
