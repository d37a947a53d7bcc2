package io.loupe.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a result as one page that needs no network. Text and tables are plain HTML; the figures
 * travel as JSON, and the page's script draws them at the reader's width.
 */
final class HtmlWriter {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
  private static final List<String> SCRIPTS =
      List.of(
          D3, "scales.js", "marks.js", "fields.js", "fits.js", "maps.js", "figure.js", "page.js");
  private static final String FIGURES = "<div></div><noscript>Figures need JavaScript.</noscript>";
  private static final int MOST_ROWS = 2000;

  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src '%s'; style-src '%s'; img-src data:; base-uri 'none'; form-action 'none'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>%s</title>
      <style>%s</style>
      </head>
      <body>
      <main>
      %s</main>
      <script type="application/json" id="figure-data">%s</script>
      <script>%s</script>
      </body>
      </html>
      """;

  private HtmlWriter() {}

  /** Returns the page, given the result's tables by the names of their CSV files. */
  static String write(Result result, Map<String, Table> tables) {
    List<Map<String, Object>> figures = result.computeFigures().stream().map(Figure::spec).toList();
    String body =
        element("header", "<p class=\"brand\">Loupe</p>" + text("h1", result.title()))
            + headlines(result.headlines())
            + section("warnings", "Warnings", list(result.warnings()))
            + section("figures", "Figures", figures.isEmpty() ? "" : FIGURES)
            + section("tables", "Tables", tables(tables))
            + section("notes", "Notes", list(result.notes()))
            + section("provenance", "Provenance", definitions(result.provenance()));
    String style = resource("report.css");
    String script =
        figures.isEmpty() ? "" : join(SCRIPTS.stream().map(name -> resource(name) + "\n"));
    // Without "<", no text in the JSON can end its element or open a comment.
    String data = JsonWriter.compact(figures).replace("<", "\\u003c");
    return PAGE.formatted(
        hash(script), hash(style), escape(result.title()), style, body, data, script);
  }

  private static String headlines(List<Result.Headline> headlines) {
    Stream<String> cards =
        headlines.stream()
            .map(h -> text("span", h.label()) + text("strong", h.value()) + text("small", h.note()))
            .map(card -> element("li", card));
    return headlines.isEmpty() ? "" : "<ul id=\"headlines\">" + join(cards) + "</ul>\n";
  }

  private static String section(String id, String heading, String content) {
    return content.isEmpty()
        ? ""
        : "<section id=\"" + id + "\">" + text("h2", heading) + content + "</section>\n";
  }

  private static String list(List<String> items) {
    return items.isEmpty() ? "" : element("ul", join(items.stream().map(i -> text("li", i))));
  }

  private static String tables(Map<String, Table> tables) {
    return join(tables.entrySet().stream().map(file -> table(file.getKey(), file.getValue())));
  }

  private static String table(String file, Table table) {
    boolean[] numeric = table.numericColumns();
    String head = row("th", table.headings(), numeric);
    Stream<String> rows =
        table.rows().stream()
            .limit(MOST_ROWS)
            .map(cells -> row("td", cells.stream().map(table::show).toList(), numeric));
    int count = table.rows().size();
    String where = count > MOST_ROWS ? "first " + MOST_ROWS + " of " + count + " rows in " : "";
    return (table.inTerminal() ? "<details open>" : "<details>")
        + element("summary", text("span", table.title()) + " " + text("small", where + file))
        + "<div class=\"scroll\" tabindex=\"0\">"
        + element("table", element("thead", head) + element("tbody", join(rows)))
        + "</div></details>\n";
  }

  private static String row(String tag, List<String> cells, boolean[] numeric) {
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < numeric.length; i++) {
      String attribute = numeric[i] ? " class=\"number\"" : "";
      row.append("<" + tag + attribute + ">" + escape(cells.get(i)) + "</" + tag + ">");
    }
    return element("tr", row.toString()) + "\n";
  }

  private static String definitions(Map<?, ?> map) {
    Stream<String> entries =
        map.entrySet().stream()
            .map(e -> text("dt", String.valueOf(e.getKey())) + element("dd", value(e.getValue())));
    return map.isEmpty() ? "" : element("dl", join(entries));
  }

  private static String value(Object value) {
    if (value instanceof Map<?, ?> map) {
      return definitions(map);
    }
    return escape(value instanceof String text ? text : JsonWriter.compact(value));
  }

  private static String text(String tag, String text) {
    return element(tag, escape(text));
  }

  private static String element(String tag, String html) {
    return "<" + tag + ">" + html + "</" + tag + ">";
  }

  /** Escapes the content of an element; users' text never goes into an attribute. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String join(Stream<String> parts) {
    return parts.collect(Collectors.joining());
  }

  private static String resource(String name) {
    try (InputStream in = HtmlWriter.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("the jar lacks " + name);
      }
      // A browser hashes a script after it has turned CRLF into LF.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String source) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
