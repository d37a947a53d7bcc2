package io.loupe.output.fit;

import io.loupe.model.best.FittedYields;
import io.loupe.model.best.FittedYields.Expectation;
import io.loupe.model.best.FittedYields.Tally;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The yields before and after the fit, by bin, channel and sample.
 *
 * @param asimov whether the data are expected ones
 */
record YieldSection(FittedYields yields, boolean asimov) {
  /** With more pairs of a bin and a sample, samples are given by channel alone. */
  private static final int MOST_CELLS = 20_000;

  private static final int MOST_IN_TERMINAL = 15;

  /** The digits to which the errors are computed. */
  private static final int ERROR_DIGITS = 5;

  private static final List<String> COLUMNS =
      List.of("prefit", "prefit_error", "postfit", "postfit_error");

  void addTo(Result result) {
    boolean bySample =
        yields.bins().stream().mapToLong(bin -> bin.samples().size()).sum() <= MOST_CELLS;
    result.put("prefit_at", yields.prefitAt());
    result.put("yields", yields.bins().stream().map(bin -> json("bin", bin, bySample)).toList());
    result.put("channels", yields.sums().stream().map(sum -> json("channel", sum, true)).toList());
    if (!bySample) {
      result.note(
          "With so many bins, the yields of the samples are given for whole channels only.");
    }

    Table totals =
        result.table("channel-totals", "Yields").columns("channel", "observed", COLUMNS).digits(4);
    yields.sums().forEach(sum -> totals.row(sum.label(), sum.observed(), numbers(sum.total())));
    if (yields.sums().size() > MOST_IN_TERMINAL) {
      totals.filesOnly();
    }
    addRows(
        result.table("channel-yields", "Yields by channel and sample"),
        "channel",
        yields.sums(),
        true);
    addRows(result.table("yields", "Yields by bin and sample"), "bin", yields.bins(), bySample);
    result.figures(() -> new StackFigures(yields, asimov).all());
  }

  private static double[] numbers(Expectation events) {
    return new double[] {
      events.prefit(),
      Numbers.rounded(events.prefitError(), ERROR_DIGITS),
      events.postfit(),
      Numbers.rounded(events.postfitError(), ERROR_DIGITS)
    };
  }

  private static JsonObject json(String key, Tally tally, boolean bySample) {
    JsonObject samples = new JsonObject();
    if (bySample) {
      tally.samples().forEach((name, own) -> samples.put(name, with(new JsonObject(), own)));
    }
    return with(
            new JsonObject().with(key, tally.label()).with("observed", tally.observed()),
            tally.total())
        .with("samples", samples);
  }

  private static JsonObject with(JsonObject json, Expectation expected) {
    double[] numbers = numbers(expected);
    IntStream.range(0, numbers.length).forEach(i -> json.put(COLUMNS.get(i), numbers[i]));
    return json;
  }

  private static void addRows(Table table, String place, List<Tally> tallies, boolean bySample) {
    table.columns(place, "sample", "observed", COLUMNS).digits(4).filesOnly();
    for (Tally tally : tallies) {
      table.row(tally.label(), "(total)", tally.observed(), numbers(tally.total()));
      if (bySample) {
        tally.samples().forEach((name, own) -> table.row(tally.label(), name, "", numbers(own)));
      }
    }
  }
}
