package io.loupe.spark.events.bin;

import io.loupe.io.text.Suggest;
import io.loupe.spark.events.bin.Binning.Fate;
import io.loupe.spark.events.read.ColumnNames;
import io.loupe.spark.events.read.EventFiles;
import io.loupe.spark.events.read.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Observed events, counted in the cells of a binning. */
public record Observation(Binning binning, List<Yield> cells, List<String> warnings) {
  /** Turns the values of an event into its coordinates on the axes. */
  public interface Coordinates extends UnaryOperator<double[]>, Serializable {}

  /** Counts events in bins of their own columns. */
  public static Observation count(EventFiles files, Selection selection, Binning binning) {
    return count(files, selection, binning.columns(), values -> values, binning);
  }

  /** Counts events in bins of something computed from their columns. */
  public static Observation count(
      EventFiles files,
      Selection selection,
      List<String> columns,
      Coordinates coordinates,
      Binning binning) {
    List<Yield> cells =
        files
            .observed(selection, columns)
            .summarize(
                "Counting observed events",
                Tally::new,
                (sums, event) ->
                    sums.add(
                        event, binning.cell(event.verdict(), coordinates.apply(event.values()))))
            .histogram(binning.cells())
            .background();
    List<String> warnings = new ArrayList<>(files.warnings());
    files.columns().stream()
        .filter(ColumnNames::isWeight)
        .findFirst()
        .ifPresent(
            weight ->
                warnings.add(
                    "Each event of %s counts once: its column %s is not used."
                        .formatted(files, Suggest.quote(weight))));
    List<Yield> lost = cells.subList(binning.size(), cells.size());
    boolean none = Yield.total(lost).events() > 0 && Yield.total(lost).equals(Yield.total(cells));
    if (none
        || (selection.missing().isEmpty() && binning.total(lost, Fate.UNDEFINED).events() > 0)) {
      warnings.add(
          "%s of the events of %s are in a bin (%s)."
              .formatted(
                  none ? "None" : "Not all", files, EventTemplates.describeLosses(binning, lost)));
    }
    return new Observation(binning, cells, List.copyOf(warnings));
  }

  public double[] counts() {
    return Yield.sums(cells.subList(0, binning.size()));
  }
}
