package io.loupe.model.nuisance.spec;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The shape rows of one sample. A row with the parameter t shifts a bin by t·odd +
 * SmoothAbs(sharpness·t)·even, which is Combine's vertical interpolation.
 */
final class MorphTable implements Serializable {
  private static final long serialVersionUID = 1;

  final Morphing kind;
  final int firstCell;
  final int firstBin;
  final int bins;

  /** The nominal contents, or their logarithms, and the sum of those contents. */
  final double[] base;

  final double total;
  final int[] parameters;
  final double[] sharpness;

  /** For each row, an entry for each bin. */
  final double[][] odd;

  final double[][] even;

  /** For each bin, a bound on how far a step of unit length can shift it. */
  final double[] reach;

  MorphTable(Sample sample, Morphing kind, int firstCell, IntUnaryOperator slot) {
    this.kind = kind;
    this.firstCell = firstCell;
    firstBin = sample.firstBin;
    double[] nominal = sample.nominal;
    bins = nominal.length;
    total = Arrays.stream(nominal).sum();
    base =
        kind.logarithmic()
            ? Arrays.stream(nominal).map(h -> Math.log(Math.max(h, 0))).toArray()
            : nominal;
    // The smallest scale sets the width of the smooth region for all rows.
    double smooth = sample.morphs.stream().mapToDouble(Sample.MorphRow::scale).reduce(1, Math::min);
    List<Sample.MorphRow> rows = sample.morphs;
    parameters = rows.stream().mapToInt(row -> slot.applyAsInt(row.handle())).toArray();
    sharpness = rows.stream().mapToDouble(row -> row.scale() / smooth).toArray();
    odd = new double[rows.size()][bins];
    even = new double[rows.size()][bins];
    reach = new double[bins];
    for (int r = 0; r < odd.length; r++) {
      Sample.MorphRow row = rows.get(r);
      for (int bin = 0; bin < bins; bin++) {
        double up = change(nominal[bin], row.up()[bin]);
        double down = change(nominal[bin], row.down()[bin]);
        odd[r][bin] = row.scale() * (up - down) / 2;
        even[r][bin] = smooth * (up + down) / 2;
        double steepest =
            Math.abs(odd[r][bin]) + SmoothAbs.STEEPEST * sharpness[r] * Math.abs(even[r][bin]);
        reach[bin] = Math.hypot(reach[bin], steepest);
      }
    }
  }

  private double change(double nominal, double varied) {
    if (!kind.logarithmic()) {
      return varied - nominal;
    }
    return nominal > 0 && varied > 0 ? Math.log(varied / nominal) : 0;
  }

  /** Whether the contents are scaled back to the nominal total. */
  boolean normalised() {
    return kind != Morphing.LINEAR && total > 0;
  }

  /** Returns the least that a linear sum of shifts leaves in a bin. */
  double floor() {
    return normalised() ? Morphing.FLOOR * total : Morphing.FLOOR;
  }
}
