package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.combine.UncertaintyRow.Cell;
import io.loupe.io.combine.files.CardHistogram;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.Morphing;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.numeric.Numbers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column that has histograms: its yields, and how shape rows change them (ShapeTools.py). */
final class ShapeColumn {
  private static final double RATE_TOLERANCE = 0.01;

  private static final double LARGEST_SCALE = 1000;

  /** A change of the integral below this is left out. */
  private static final double NEGLIGIBLE = 1e-3;

  final Column column;
  final CardHistogram histogram;
  private final ShapeLines shapes;
  private final AutoMcStats.@Nullable Setting statistics;
  private final double integral;

  /** What the histogram is multiplied by, to give the yields that the factors act on. */
  private double unit = 1;

  private @Nullable UncertaintyRow firstShape;

  ShapeColumn(Column column, ShapeLines shapes, AutoMcStats.@Nullable Setting statistics) {
    this.column = column;
    this.shapes = shapes;
    this.statistics = statistics;
    histogram = shapes.nominal(column.process(), column.bin());
    integral = histogram.integral();
    double stated = column.rate();
    if (integral == 0 && !keepsVariedTotals()) {
      throw refusal("", "sums to 0; write 0 for its rate, to leave it out");
    }
    if (stated > 0
        && integral != 0
        && Math.abs(integral - stated) > RATE_TOLERANCE * Math.max(1, stated)) {
      throw refusal(
          "",
          "sums to %s, but its rate is %s; correct the rate, or write -1"
              .formatted(Numbers.show(integral), Numbers.show(stated)));
    }
    if (statistics != null && !Arrays.stream(histogram.errors()).allMatch(Double::isFinite)) {
      throw refusal("", "has an error that is no number, which autoMCStats needs; fill it again");
    }
  }

  double rate() {
    return column.rate() == DatacardColumns.FROM_HISTOGRAM ? integral : column.rate();
  }

  /**
   * Settles the yields before any factor, and returns them.
   *
   * @param gamma the gmN row whose mean multiplies them, if any
   */
  double[] nominal(@Nullable UncertaintyRow gamma) {
    if (statistics != null) {
      unit = gamma == null ? 1 : 1 / Math.max(1, gamma.variable().nominal());
      return scaled(histogram.contents(), unit);
    }
    double total = gamma == null ? rate() : gamma.cell(column).up();
    unit = total / integral;
    if (isSubtracted()) {
      double[] shape = floored(histogram.contents());
      return scaled(shape, total / Arrays.stream(shape).sum());
    }
    return scaled(histogram.contents(), unit);
  }

  /** Without autoMCStats, Combine spreads a negative total over the positive bins. */
  private boolean isSubtracted() {
    return statistics == null && (rate() < 0 || integral < 0);
  }

  double[] errors() {
    return scaled(histogram.errors(), unit);
  }

  /** Returns the yields before any factor, with autoMCStats and every shape row at rest. */
  double[] atRest() {
    double[] contents = histogram.contents();
    double kept = isLogarithmic() ? integral / Arrays.stream(floored(contents)).sum() : 1;
    return scaled(floored(scaled(contents, Math.max(0, kept))), unit);
  }

  boolean hasVaried(Cell cell) {
    return shapes.hasVaried(column.process(), column.bin(), cell.systematic() + "Up");
  }

  /** Applies a cell of a shape row: a change of shape, and a log-normal factor on the total. */
  void morph(Sample sample, int handle, UncertaintyRow row) {
    checkMorphable(row);
    Cell cell = row.cell(column);
    CardHistogram down = varied(cell.systematic() + "Down");
    CardHistogram up = varied(cell.systematic() + "Up");
    if (keepsVariedTotals()) {
      sample.morph(handle, cell.up(), scaled(down.contents(), unit), scaled(up.contents(), unit));
      return;
    }
    double low = down.integral() / integral;
    double high = up.integral() / integral;
    sample.morph(
        handle, cell.up(), scaled(down.contents(), unit / low), scaled(up.contents(), unit / high));
    if (Math.abs(low - 1) >= NEGLIGIBLE || Math.abs(high - 1) >= NEGLIGIBLE) {
      sample.logNormal(handle, factor(low, row), factor(high, row));
    }
  }

  /** Says how the sample is morphed, once all its shape rows are applied. */
  void finish(Sample sample) {
    if (statistics != null) {
      sample.morphed(isLogarithmic() ? Morphing.LOGARITHMIC : Morphing.LINEAR);
    } else if (!isSubtracted()) {
      sample.morphed(
          isLogarithmic() ? Morphing.NORMALISED_LOGARITHMIC : Morphing.NORMALISED_LINEAR);
    }
  }

  private void checkMorphable(UncertaintyRow row) {
    String name = Suggest.quote(row.name());
    if (row.cell(column).isPair() || row.cell(column).up() > LARGEST_SCALE) {
      throw row.line()
          .refusal(
              "the row %s has a pair or a huge number for %s, which has histograms for it; write a scale, such as 1"
                  .formatted(name, column.label()));
    }
    if (isSubtracted() || (integral < 0 && !keepsVariedTotals())) {
      throw refusal(
          "", "has a negative yield, which %s cannot morph; write - there".formatted(name));
    }
    if (firstShape == null) {
      firstShape = row;
    } else if (isLogarithmic() != row.type().morphsLogarithm()) {
      throw row.line()
          .refusal(
              "%s is morphed by the %s row %s and the %s row %s; give them the same type"
                  .formatted(
                      column.label(),
                      firstShape.type().word,
                      Suggest.quote(firstShape.name()),
                      row.type().word,
                      name));
    }
  }

  private CardHistogram varied(String systematic) {
    CardHistogram varied = shapes.varied(column.process(), column.bin(), systematic);
    shapes.checkBins(column.process(), column.bin(), systematic, varied, histogram.bins());
    if (!(varied.integral() > 0) && !keepsVariedTotals()) {
      throw refusal(
          systematic,
          "sums to %s, which Combine refuses too; give it a positive sum, or write - in its row"
              .formatted(Numbers.show(varied.integral())));
    }
    return varied;
  }

  private double factor(double ratio, UncertaintyRow row) {
    double factor = Math.pow(ratio, row.cell(column).up());
    if (!UncertaintyRow.isUsable(factor)) {
      throw row.line()
          .refusal(
              "the row %s scales %s by %s at one sigma; correct its cell or its histograms"
                  .formatted(Suggest.quote(row.name()), column.label(), Numbers.show(factor)));
    }
    return factor;
  }

  private boolean keepsVariedTotals() {
    return statistics != null && statistics.keepsVariedTotals();
  }

  private boolean isLogarithmic() {
    return firstShape != null && firstShape.type().morphsLogarithm();
  }

  private InputException refusal(String systematic, String reason) {
    return shapes.refusal(column.process(), column.bin(), systematic, reason);
  }

  private static double[] floored(double[] values) {
    return Arrays.stream(values).map(value -> Math.max(value, Morphing.FLOOR)).toArray();
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
