package io.loupe.model.nuisance.spec;

import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The contents of one morphed sample, and their derivatives. With z the nominal value plus all
 * shifts, g is max(z, floor) or exp(z), and the content y is g or total·g/Σg. This is working
 * space.
 */
final class Morph {
  /** A change of Σg below this share is rounding: the rows keep the total unless a floor acts. */
  private static final double LEAST_DRIFT = 1e-13;

  private final MorphTable table;
  private final int bins;
  private final double[] summed;
  private final double[] content;

  /** ∂y/∂z while Σg is held. */
  private final double[] gain;

  /** ∂(Σ pull·rate)/∂y, less the mean that the normalisation takes back. */
  private final double[] weight;

  private final double[] evenSlope;
  private final double[] change;
  private final double[] scratch;
  private double scale;
  private double meanWeight;
  private double drift;

  Morph(MorphTable table) {
    this.table = table;
    bins = table.bins;
    summed = new double[bins];
    content = new double[bins];
    gain = new double[bins];
    weight = new double[bins];
    change = new double[bins];
    scratch = new double[bins];
    evenSlope = new double[table.parameters.length];
  }

  /** Writes the contents to the sample's cells. */
  void evaluate(double[] x, double[] byCell) {
    System.arraycopy(table.base, 0, summed, 0, bins);
    for (int r = 0; r < evenSlope.length; r++) {
      double t = x[table.parameters[r]];
      addRow(r, t, SmoothAbs.value(table.sharpness[r] * t), summed);
    }
    boolean logarithmic = table.kind.logarithmic();
    double floor = table.floor();
    double sum = 0;
    for (int bin = 0; bin < bins; bin++) {
      content[bin] = logarithmic ? Math.exp(summed[bin]) : Math.max(summed[bin], floor);
      sum += content[bin];
    }
    scale = table.normalised() ? table.total / sum : 1;
    double least = table.kind == Morphing.LOGARITHMIC ? Morphing.FLOOR : 0;
    for (int bin = 0; bin < bins; bin++) {
      content[bin] *= scale;
      gain[bin] = logarithmic ? content[bin] : summed[bin] > floor ? scale : 0;
      byCell[table.firstCell + bin] = Math.max(content[bin], least);
    }
  }

  private void addRow(int r, double ofOdd, double ofEven, double[] byBin) {
    double[] odd = table.odd[r];
    double[] even = table.even[r];
    for (int bin = 0; bin < byBin.length; bin++) {
      byBin[bin] += ofOdd * odd[bin] + ofEven * even[bin];
    }
  }

  /** Adds the rows' part of the derivatives. */
  void differentiate(double[] pull, Rates rates) {
    double sum = 0;
    for (int bin = 0; bin < bins; bin++) {
      weight[bin] = pull[table.firstBin + bin] * rates.cellFactor[table.firstCell + bin];
      sum += weight[bin] * content[bin];
    }
    meanWeight = share(sum);
    for (int bin = 0; bin < bins; bin++) {
      weight[bin] -= meanWeight;
    }
    for (int r = 0; r < evenSlope.length; r++) {
      differentiateRow(r, rates);
    }
  }

  private void differentiateRow(int r, Rates rates) {
    int i = table.parameters[r];
    double sharpness = table.sharpness[r];
    double inner = sharpness * rates.values[i];
    double ofEven = sharpness * SmoothAbs.slope(inner);
    evenSlope[r] = ofEven;
    double[] odd = table.odd[r];
    double[] even = table.even[r];
    double sum = 0;
    double evenness = 0;
    for (int bin = 0; bin < bins; bin++) {
      scratch[bin] = gain[bin] * (odd[bin] + ofEven * even[bin]);
      sum += scratch[bin];
      evenness += gain[bin] * weight[bin] * even[bin];
    }
    double growth = share(sum);
    for (int bin = 0; Math.abs(growth) > LEAST_DRIFT && bin < bins; bin++) {
      scratch[bin] -= growth * content[bin];
    }
    rates.addSlopes(i, table.firstBin, table.firstCell, scratch);
    rates.shiftEvenness[i] += sharpness * evenness;
    rates.bending[i] += sharpness * sharpness * SmoothAbs.curvature(inner) * evenness;
  }

  /** Returns the share of the total that the normalisation takes back from an amount. */
  private double share(double amount) {
    return table.normalised() ? amount / table.total : 0;
  }

  /** Returns the floors that the rows can reach. */
  Stream<Floor> floors() {
    return IntStream.range(0, table.kind.logarithmic() ? 0 : bins)
        .filter(bin -> table.reach[bin] > 0)
        .mapToObj(BinFloor::new);
  }

  private final class BinFloor implements Floor {
    private final int bin;

    BinFloor(int bin) {
      this.bin = bin;
    }

    @Override
    public double height() {
      return summed[bin] - table.floor();
    }

    @Override
    public double price() {
      return scale * weight[bin];
    }

    @Override
    public double reach() {
      return table.reach[bin];
    }

    @Override
    public double change(double[] step) {
      double sum = 0;
      for (int r = 0; r < evenSlope.length; r++) {
        sum += slope(r) * step[table.parameters[r]];
      }
      return sum;
    }

    @Override
    public void addSlopes(double times, double[] sums) {
      for (int r = 0; r < evenSlope.length; r++) {
        sums[table.parameters[r]] += times * slope(r);
      }
    }

    private double slope(int r) {
      return table.odd[r][bin] + evenSlope[r] * table.even[r][bin];
    }
  }

  /** Writes the change of each content along a direction. See {@link CrossTerms}. */
  void spread(double[] direction, double[] byCell) {
    findChange(direction);
    drift = share(Points.dot(gain, 0, change, 0, bins));
    for (int bin = 0; bin < bins; bin++) {
      byCell[table.firstCell + bin] = gain[bin] * change[bin] - content[bin] * drift;
    }
  }

  private void findChange(double[] direction) {
    Arrays.fill(change, 0);
    for (int r = 0; r < evenSlope.length; r++) {
      double move = direction[table.parameters[r]];
      addRow(r, move, move * evenSlope[r], change);
    }
  }

  /** Adds the change of the rows' slopes along that direction, given that of each cell's weight. */
  void gather(double[] weightChange, double[] sums) {
    double sum = 0;
    for (int bin = 0; bin < bins; bin++) {
      double contentChange = gain[bin] * change[bin] - content[bin] * drift;
      sum +=
          weightChange[table.firstCell + bin] * content[bin]
              + (weight[bin] + meanWeight) * contentChange;
    }
    double meanChange = share(sum);
    boolean logarithmic = table.kind.logarithmic();
    for (int bin = 0; bin < bins; bin++) {
      double gainChange = (logarithmic ? change[bin] : 0) - drift;
      scratch[bin] =
          gain[bin] * (weightChange[table.firstCell + bin] - meanChange + gainChange * weight[bin]);
    }
    for (int r = 0; r < evenSlope.length; r++) {
      sums[table.parameters[r]] +=
          Points.dot(scratch, 0, table.odd[r], 0, bins)
              + evenSlope[r] * Points.dot(scratch, 0, table.even[r], 0, bins);
    }
  }
}
