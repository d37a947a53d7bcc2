package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.numeric.Numbers;
import io.loupe.warning.InputWarning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Builds the model of a card. The order of the builder's calls decides its digest. */
final class DatacardModel {
  private final Datacard card;
  private final ShapeLines shapes;
  private final ModelBuilder builder;
  private final Map<Column, UncertaintyRow> gammas = new HashMap<>();
  private final Map<String, Integer> firstBins = new HashMap<>();
  private final Map<String, ShapeChannel> shapeChannels = new LinkedHashMap<>();
  private final Map<Column, ShapeColumn> shapeColumns = new HashMap<>();
  private final List<Sample> samples = new ArrayList<>();

  DatacardModel(Datacard card, ShapeLines shapes) {
    this.card = card;
    this.shapes = shapes;
    builder = new ModelBuilder(card.file);
  }

  ParsedModel build(boolean blind) {
    card.rows.all.stream().filter(row -> row.type() == RowType.GAMMA).forEach(this::noteGamma);
    card.columns.ofBin.forEach(this::addChannel);
    warnOfMissingBackground();
    int strength = card.parameters.addStrength(builder);
    for (Column column : card.columns.all) {
      Sample sample =
          builder
              .addSample(Objects.requireNonNull(firstBins.get(column.bin())), nominal(column))
              .named(column.process());
      samples.add(column.signal() ? sample.times(strength) : sample);
    }
    Map<Integer, Double> starts =
        new RowEffects(card, samples, shapeColumns, this::isFilled).apply(builder);
    shapeColumns.forEach((column, shape) -> shape.finish(samples.get(column.index())));
    card.rateParameters.apply(builder, samples, card.parameters);
    addBinErrors(starts);
    card.groups.apply(builder, card.parameters::inModel);
    card.warnings.addAll(ShapeCautions.negativeBins(card.file, shapeChannels.values()));
    return Blinding.build(builder, blind ? null : observed(), card.warnings, strength);
  }

  private void noteGamma(UncertaintyRow row) {
    for (Column column : row.cells().keySet()) {
      if (gammas.put(column, row) != null) {
        throw row.line()
            .refusal(column.label() + " has a second gmN; keep one, or split the process");
      }
    }
  }

  /** A rate of 0 drops a column, unless a gmN lets it be more. */
  private boolean isFilled(Column column) {
    return column.rate() != 0 || gammas.containsKey(column);
  }

  private void addChannel(String name, List<Column> columns) {
    List<Column> filled = columns.stream().filter(this::isFilled).toList();
    if (filled.stream().anyMatch(column -> shapes.hasFile(column.process(), name))) {
      ShapeChannel channel = new ShapeChannel(filled, shapes, card, builder);
      InputLimits.require(
          card.file, "bins", channel.bins.first() + channel.bins.bins(), InputLimits.BINS);
      shapeChannels.put(name, channel);
      channel.columns.forEach(shape -> shapeColumns.put(shape.column, shape));
      firstBins.put(name, channel.bins.first());
    } else if (filled.isEmpty() && shapes.hasFile(columns.get(0).process(), name)) {
      throw card.header
          .rate()
          .refusal(
              "every rate of bin %s is 0; write -1 to take the histograms, or remove the bin"
                  .formatted(Suggest.quote(name)));
    } else {
      firstBins.put(name, builder.addBin(name));
    }
  }

  private void warnOfMissingBackground() {
    for (Map.Entry<String, List<Column>> bin : card.columns.ofBin.entrySet()) {
      if (bin.getValue().stream().allMatch(column -> column.signal() || !isFilled(column))) {
        card.warnings.add(
            InputWarning.BIN_WITHOUT_BACKGROUND.of(
                "%s: the bin %s has no background, which Combine would refuse; one event there excludes r = 0."
                    .formatted(card.file, Suggest.quote(bin.getKey()))));
        return;
      }
    }
  }

  /** Returns the yields that a column's factors multiply. */
  private double[] nominal(Column column) {
    UncertaintyRow gamma = gammas.get(column);
    ShapeColumn shape = shapeColumns.get(column);
    if (shape == null && column.rate() == DatacardColumns.FROM_HISTOGRAM) {
      throw card.header
          .rate()
          .refusal(
              "a rate of -1 asks for the yield of a shape, and %s has none; write the yield itself"
                  .formatted(column.label()));
    }
    if (gamma != null) {
      checkGamma(gamma, column, shape == null ? column.rate() : shape.rate());
    }
    if (shape != null) {
      return shape.nominal(gamma);
    }
    ShapeChannel channel = shapeChannels.get(column.bin());
    return channel != null
        ? new double[channel.bins.bins()]
        : new double[] {gamma == null ? column.rate() : gamma.cell(column).up()};
  }

  private static void checkGamma(UncertaintyRow row, Column column, double rate) {
    double weight = row.cell(column).up();
    double yield = weight * row.variable().nominal();
    if (Math.abs(yield - rate) > Math.max(0.05 * Math.max(rate, 1), weight)) {
      throw row.line()
          .refusal(
              "the gmN %s gives %s a yield of %s, but its rate is %s; make the rate the count times the cell"
                  .formatted(
                      Suggest.quote(row.name()),
                      column.label(),
                      Numbers.show(yield),
                      Numbers.show(rate)));
    }
  }

  private void addBinErrors(Map<Integer, Double> starts) {
    card.autoMcStats.warnUnless(shapeChannels.keySet());
    if (shapeChannels.isEmpty()) {
      return;
    }
    BinErrorParameters errors = new BinErrorParameters(builder, samples, builder.factorsAt(starts));
    shapeChannels.forEach(
        (name, channel) -> {
          AutoMcStats.Setting setting = card.autoMcStats.of(name);
          if (setting != null) {
            errors.add(channel, setting);
          }
        });
    if (!errors.names().isEmpty()) {
      builder.addGroup("autoMCStats", errors.names());
    }
  }

  private double @Nullable [] observed() {
    DatacardLine line = card.header.observation();
    if (line == null) {
      return null;
    }
    double[] stated = card.columns.observations(line);
    DoubleStream.Builder counts = DoubleStream.builder();
    int index = 0;
    for (String name : card.columns.ofBin.keySet()) {
      ShapeChannel channel = shapeChannels.get(name);
      double total = stated[index++];
      if (channel == null) {
        counts.add(total);
      } else {
        Arrays.stream(channel.observed(line, total, card.warnings)).forEach(counts);
      }
    }
    double[] observed = counts.build().toArray();
    card.warnings.addAll(
        ShapeCautions.eventsWithoutBackground(card.file, shapeChannels.values(), observed));
    return observed;
  }
}
