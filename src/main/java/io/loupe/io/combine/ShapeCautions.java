package io.loupe.io.combine;

import io.loupe.io.text.Suggest;
import io.loupe.numeric.Numbers;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Warns of the bins of histograms in which a result rests on Combine's floor. */
final class ShapeCautions {
  /** A change of a bin's yield matters from this share of its Poisson error. */
  private static final double NOTABLE = 0.1;

  private ShapeCautions() {}

  static List<Warning> negativeBins(String file, Collection<ShapeChannel> channels) {
    List<String> found = new ArrayList<>();
    for (ShapeChannel channel : channels) {
      for (int bin = 0; bin < channel.bins.bins(); bin++) {
        double raised = 0;
        double kept = 0;
        for (ShapeColumn column : channel.columns) {
          raised += Math.max(0, -content(column, bin));
          kept += Math.max(0, content(column, bin));
        }
        if (raised > NOTABLE * Math.sqrt(Math.max(1, kept))) {
          found.add(describeLowest(channel, bin));
        }
      }
    }
    return DatacardWarning.NEGATIVE_BINS_RAISED.ofFirst(
        file,
        found,
        "bins",
        "As in Combine, it is raised to 0. Merge bins or processes until none is negative.");
  }

  static List<Warning> eventsWithoutBackground(
      String file, Collection<ShapeChannel> channels, double[] observed) {
    List<String> found = new ArrayList<>();
    for (ShapeChannel channel : channels) {
      for (int bin = 0; bin < channel.bins.bins(); bin++) {
        double count = observed[channel.bins.first() + bin];
        if (count > 0 && !hasBackground(channel, bin)) {
          found.add(
              "the bin %s has %s events but no background"
                  .formatted(Suggest.quote(channel.bins.label(bin)), Numbers.show(count)));
        }
      }
    }
    return DatacardWarning.EVENTS_WITHOUT_BACKGROUND.ofFirst(
        file,
        found,
        "bins",
        "As in Combine, each process has a floor of about 1e-9 there, so those events can decide the fit. Merge the bin with a neighbour.");
  }

  private static boolean hasBackground(ShapeChannel channel, int bin) {
    return channel.columns.stream().anyMatch(c -> !c.column.signal() && content(c, bin) > 0);
  }

  private static String describeLowest(ShapeChannel channel, int bin) {
    ShapeColumn lowest =
        channel.columns.stream()
            .min(Comparator.comparingDouble(c -> content(c, bin)))
            .orElseThrow();
    return "%s has the yield %s"
        .formatted(
            DatacardColumns.label(lowest.column.process(), channel.bins.label(bin)),
            Numbers.show(content(lowest, bin)));
  }

  private static double content(ShapeColumn column, int bin) {
    return column.histogram.contents()[bin];
  }
}
