package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.combine.files.CardHistogram;
import io.loupe.io.text.Suggest;
import io.loupe.model.ChannelBins;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.numeric.Numbers;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A channel whose counts and yields are histograms. */
final class ShapeChannel {
  private static final String DATA = "data_obs";
  private static final double OBSERVATION_TOLERANCE = 0.005;
  private static final double NO_EVENTS = 0.01;

  final ChannelBins bins;

  /** Those that the card does not drop by a rate of 0. */
  final List<ShapeColumn> columns = new ArrayList<>();

  private final ShapeLines shapes;

  /** Reads the nominal histograms of some columns, and adds their bins to the model. */
  ShapeChannel(List<Column> filled, ShapeLines shapes, Datacard card, ModelBuilder builder) {
    this.shapes = shapes;
    String name = filled.get(0).bin();
    for (Column column : filled) {
      if (!shapes.hasFile(column.process(), name)) {
        throw card.header
            .rate()
            .refusal(
                "the shapes of %s are FAKE, but others in that bin are histograms; give it a histogram too"
                    .formatted(column.label()));
      }
      columns.add(new ShapeColumn(column, shapes, card.autoMcStats.of(name)));
    }
    CardHistogram first = columns.get(0).histogram;
    columns.forEach(c -> shapes.checkBins(c.column.process(), name, "", c.histogram, first.bins()));
    double[] edges = Arrays.stream(first.edges()).allMatch(Double::isFinite) ? first.edges() : null;
    int firstBin = builder.addChannel(name, first.bins(), edges, first.axis());
    bins = new ChannelBins(name, firstBin, first.bins(), edges, first.axis());
  }

  /** Reads the counts, and checks them against the observation that a line states, unless −1. */
  double[] observed(DatacardLine line, double stated, List<Warning> warnings) {
    String name = bins.name();
    if (!shapes.hasFile(DATA, name)) {
      throw line.refusal(
          "the data of bin %s are FAKE, but its yields are histograms; give it a histogram %s"
              .formatted(Suggest.quote(name), DATA));
    }
    CardHistogram data = shapes.nominal(DATA, name);
    shapes.checkBins(DATA, name, "", data, bins.bins());
    for (int bin = 0; bin < data.bins(); bin++) {
      if (data.contents()[bin] < 0) {
        throw shapes.refusal(
            DATA,
            name,
            "",
            "has %s events in %s; give counts of 0 or more, or use --blind"
                .formatted(Numbers.show(data.contents()[bin]), bins.label(bin)));
      }
    }
    double sum = data.integral();
    double tolerance = stated == 0 ? NO_EVENTS : OBSERVATION_TOLERANCE * stated;
    if (stated != DatacardColumns.FROM_HISTOGRAM && Math.abs(sum - stated) > tolerance) {
      String clash =
          "the observation of bin %s is %s, but its histogram %s sums to %s"
              .formatted(Suggest.quote(name), Numbers.show(stated), DATA, Numbers.show(sum));
      if (sum != 0) {
        throw line.refusal(clash + "; correct the card, or write -1");
      }
      warnings.add(
          DatacardWarning.DATA_HISTOGRAM_EMPTY.of(
              line.remark(
                  clash + ". As in Combine, no events are fitted; fill it, or use --blind.")));
    }
    return data.contents();
  }
}
