package io.loupe.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The files that {@code --out} writes. */
public final class Report {
  private static final int LONGEST_NAME = 80;

  private Report() {}

  /** Returns the contents of each file by its name, which never holds a directory. */
  public static Map<String, byte[]> files(Result result) {
    Map<String, Table> tables = tablesByFile(result);
    // The page comes first: computing its figures may add a warning, which the JSON must hold too.
    String page = HtmlWriter.write(result, tables);
    Map<String, byte[]> files = new LinkedHashMap<>();
    tables.forEach((name, table) -> files.put(name, CsvWriter.write(table).getBytes(UTF_8)));
    files.put("report.html", page.getBytes(UTF_8));
    files.put("result.json", JsonWriter.write(result).getBytes(UTF_8));
    return files;
  }

  private static Map<String, Table> tablesByFile(Result result) {
    Map<String, Table> files = new LinkedHashMap<>();
    for (Table table : result.tables()) {
      String stem = fileStem(table.id());
      String name = stem + ".csv";
      for (int copy = 2; files.containsKey(name); copy++) {
        name = stem + "-" + copy + ".csv";
      }
      files.put(name, table);
    }
    return files;
  }

  /** An id may hold a user's text; lower case keeps names apart on every file system. */
  private static String fileStem(String id) {
    String stem =
        id.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-").replaceAll("^[-_]+|-$", "");
    return stem.isEmpty() ? "table" : stem.substring(0, Math.min(stem.length(), LONGEST_NAME));
  }
}
