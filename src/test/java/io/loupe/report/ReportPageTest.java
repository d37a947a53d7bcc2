package io.loupe.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import io.loupe.warning.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReportPageTest {
  private static final String MARKUP = "</script><b>x";
  private static final double[] X = {0, 1, 2};
  private static final double[] Y = {5, -7.25, 9};

  @TempDir Path folder;

  @Test
  void everyKindOfMarkIsDrawnAndAnswersToThePointer() throws IOException {
    int figures =
        Browser.check(
            write(Gallery.result()),
            page -> {
              assertEquals(
                  List.of("Warnings", "Figures", "Tables", "Notes", "Provenance"),
                  page.locator("h2").allTextContents());
              for (Locator svg : page.locator("figure svg").all()) {
                assertTrue(hover(page, svg).contains(":"), svg.getAttribute("aria-label"));
              }
            });
    assertEquals(16, figures);
  }

  @Test
  void aSeriesKeepsItsColourAndSharesItWithNoOther() throws IOException {
    Result result =
        result(plot().line("a", X, Y).line("b", X, Y)).figure(() -> plot().line("b", X, Y));
    Browser.check(
        write(result),
        page -> {
          List<String> colours =
              page.locator(".mark path").all().stream().map(p -> p.getAttribute("stroke")).toList();
          assertEquals(List.of("#0072b2", "#d55e00", "#d55e00"), colours);
        });
  }

  @Test
  void aContourLiesWhereTheFieldCrossesItsThreshold() throws IOException {
    // On the unit square, x + 4y is at most 0.6 in the triangle that reaches x = 0.6 and y = 0.15.
    double[] x = {0, 0.5, 1};
    double[][] field = {{0, 4}, {0.5, 4.5}, {1, 5}};
    Figure figure = plot().contour("a", "", Stroke.SOLID, x, new double[] {0, 1}, field, 0.6);
    Browser.check(
        write(result(figure)),
        page -> {
          String share =
              "side => document.querySelector('.mark').getBBox()[side]"
                  + " / document.querySelector('clipPath rect').getBBox()[side]";
          // Paths are written to a thousandth of a pixel.
          assertEquals(0.6, (Double) page.evaluate(share, "width"), 1e-4);
          assertEquals(0.15, (Double) page.evaluate(share, "height"), 1e-4);
        });
  }

  @Test
  void aStackGrowsBothWaysFromZero() throws IOException {
    double[] edges = {0, 1};
    Figure figure =
        plot()
            .y(Axis.of("y").domain(-2, 8))
            .stacked("top", 0, edges, new double[] {1})
            .stacked("negative", 1, edges, new double[] {-2})
            .stacked("bottom", 2, edges, new double[] {4});
    Browser.check(
        write(result(figure)),
        page -> {
          String top =
              "i => { const frame = document.querySelector('clipPath rect').getBBox();"
                  + " return 8 - 10 * (document.querySelectorAll('.mark')[i].getBBox().y - frame.y) / frame.height; }";
          double[] tops = {5, 0, 4};
          for (int i = 0; i < tops.length; i++) {
            assertEquals(tops[i], ((Number) page.evaluate(top, i)).doubleValue(), 1e-3);
          }
        });
  }

  @Test
  void markupStaysTextEverywhere() throws IOException {
    Result result = new Result(MARKUP, List.of(MARKUP)).headline(MARKUP, MARKUP, MARKUP);
    result
        .warn(List.of(new Warning("test", MARKUP)))
        .note(MARKUP)
        .table(MARKUP, MARKUP)
        .columns(MARKUP)
        .row(MARKUP);
    result.provenance().put(MARKUP, MARKUP);
    result.figure(
        () ->
            Figure.of(MARKUP, MARKUP)
                .caption(MARKUP)
                .x(Axis.of(MARKUP))
                .y(Axis.of(MARKUP))
                .line(MARKUP, X, Y)
                .interval("", MARKUP, new double[0][])
                .ruleX(MARKUP, 1));
    Browser.check(
        write(result),
        page -> {
          assertEquals(MARKUP, page.title());
          // The title, 3 in the headline, a warning, a note, 3 in the table, 2 in the provenance,
          // and 7 in the figure.
          assertEquals(
              18, page.getByText(MARKUP, new Page.GetByTextOptions().setExact(true)).count());
          assertEquals(MARKUP + " = 1" + MARKUP + ": −7.25", hover(page, page.locator("svg")));
          assertEquals(0, page.locator("b").count());
        });
  }

  @Test
  void aFigureIsSavedAsSvgAndCsv() throws Exception {
    Figure figure =
        plot()
            .line("=a,b", X, Y)
            .interval("c", "90%", new double[][] {{-1, Double.POSITIVE_INFINITY}});
    Browser.check(
        write(result(figure)),
        page -> {
          for (Locator button : page.locator("button").all()) {
            Download download = page.waitForDownload(button::click);
            download.saveAs(folder.resolve(download.suggestedFilename()));
          }
        });
    assertEquals(
        """
        mark,series,label,x,x_low,x_high,y
        line,"'=a,b",,0,,,5
        line,"'=a,b",,1,,,-7.25
        line,"'=a,b",,2,,,9
        interval,c,90%,,-1,Infinity,
        """,
        Files.readString(folder.resolve("plot.csv")));
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("plot.svg").toFile())
            .getDocumentElement();
    assertEquals("http://www.w3.org/2000/svg", svg.getNamespaceURI());
    assertTrue(svg.getTextContent().contains("=a,b"), "the legend is part of the picture");
  }

  @Test
  void aResultWithoutFiguresIsStillAPage() throws IOException {
    assertEquals(0, Browser.check(write(new Result("fit", List.of("mu")))));
  }

  @Test
  void theCheckNoticesAFigureWithNothingInView() throws IOException {
    Path html = write(result(plot().y(Axis.of("y").domain(100, 200)).line("a", X, Y)));
    Browser.check(write(new Result("fit", List.of()), "empty.html")); // skips without a browser
    AssertionError error = assertThrows(AssertionError.class, () -> Browser.check(html));
    assertTrue(error.getMessage().contains("plot: no data in view"), error.getMessage());
  }

  private static Figure plot() {
    return Figure.of("plot", "A plot").x(Axis.of("x")).y(Axis.of("y"));
  }

  private static Result result(Figure figure) {
    return new Result("interval", List.of("mu")).figure(() -> figure);
  }

  private static String hover(Page page, Locator svg) {
    svg.scrollIntoViewIfNeeded();
    page.evaluate("() => new Promise(requestAnimationFrame)"); // a scroll hides the tooltip
    BoundingBox box = svg.boundingBox();
    page.mouse().move(box.x + 0.55 * box.width, box.y + 0.4 * box.height);
    return page.locator("#tooltip").textContent();
  }

  private Path write(Result result) throws IOException {
    return write(result, "report.html");
  }

  private Path write(Result result, String name) throws IOException {
    return Files.write(folder.resolve(name), Report.files(result).get("report.html"));
  }
}
