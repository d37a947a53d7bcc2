package io.loupe.model.nuisance.spec;

import io.loupe.model.nuisance.spec.ModelBuilder.Derived;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/**
 * The expected counts and their derivatives. A bin's rate is the sum over samples of (nominal + Σ
 * {@link Shift}) × Π {@link Scaling} × Π factors, as in HistFactory (Cranmer et al.,
 * CERN-OPEN-2012-016). Combine has a {@link Morph} in place of the shifts, and may add a {@link
 * BarlowBeeston} term. This is working space, which one thread uses at a time.
 */
public final class Rates {
  /**
   * Below this a factor is not divided out of a yield; the other factors are multiplied instead.
   */
  private static final double SMALLEST_DIVISOR = 1e-100;

  /** The expected count of each bin, which may be negative. */
  public final double[] total;

  /** ∂rate/∂x by the shared parameters: a row of {@link #width} for each bin. */
  public final double[] jacobian;

  public final int width;

  /** ∂rate/∂x for each local parameter, in its own bin. */
  public final double[] localSlope;

  /** For each parameter, Σ pull·∂²rate/∂x² as far as it comes from its own interpolation. */
  public final double[] bending;

  /** For each parameter, Σ pull·∂rate/∂SmoothAbs(x) over its shifts. */
  public final double[] shiftEvenness;

  /** The parameters, then the formulas. */
  public final double[] values;

  /** For each sample, the product of its scalings, and Σ pull·yield. */
  public final double[] scale;

  public final double[] samplePull;

  /**
   * For each cell, the yield before its factors c. A bin's v·E is shared out as v·c·e²/E, which
   * makes this ∂rate/∂c as well.
   */
  public final double[] shifted;

  /** For each entry of each scaling, f′/f. */
  final double[][] first;

  /** For each formula, its derivative by each argument. */
  final double[][] partials;

  /** The kinks of the morphed samples. */
  public final Floor[] floors;

  final Morph[] morphs;

  /** For each cell, the product of its scalings and factors. */
  final double[] cellFactor;

  /** E, for each bin that has a {@link BarlowBeeston} term. */
  final double[] binError;

  private final LikelihoodTables tables;
  private final double[] exponent;
  private final double[] cellYield;
  private final double[][] second;
  private final double[][] tapes;
  private final double[][] adjoints;

  public Rates(LikelihoodTables tables) {
    this.tables = tables;
    int parameters = tables.variables.length;
    int samples = tables.firstCellOfSample.length - 1;
    int cells = tables.cellBin.length;
    total = new double[tables.bins];
    width = tables.shared + tables.formulas.length;
    jacobian = new double[tables.bins * width];
    localSlope = new double[parameters];
    bending = new double[parameters];
    shiftEvenness = new double[parameters];
    values = new double[parameters + tables.formulas.length];
    scale = new double[samples];
    exponent = new double[samples];
    samplePull = new double[samples];
    shifted = new double[cells];
    cellFactor = new double[cells];
    cellYield = new double[cells];
    morphs = Arrays.stream(tables.morphs).map(Morph::new).toArray(Morph[]::new);
    floors = Arrays.stream(morphs).flatMap(Morph::floors).toArray(Floor[]::new);
    binError = new double[tables.bins];
    first = rows(tables.scalings, scaling -> scaling.samples.length);
    second = rows(tables.scalings, scaling -> scaling.samples.length);
    tapes = rows(tables.formulas, derived -> derived.formula().size());
    adjoints = rows(tables.formulas, derived -> derived.formula().size());
    partials = rows(tables.formulas, derived -> derived.arguments().length);
  }

  private static <T> double[][] rows(T[] items, ToIntFunction<T> length) {
    return Arrays.stream(items)
        .map(item -> new double[length.applyAsInt(item)])
        .toArray(double[][]::new);
  }

  /** Returns what a cell adds to its bin's rate, at the values last evaluated. */
  public double yieldOf(int cell) {
    return cellYield[cell];
  }

  /** Returns ∂rate/∂x for a shared parameter. */
  public double slope(int bin, int parameter) {
    return jacobian[bin * width + parameter];
  }

  /** Fills {@code change} with the first-order change of each rate under a step. */
  public void multiply(double[] step, double[] change) {
    int shared = tables.shared;
    for (int bin = 0; bin < change.length; bin++) {
      change[bin] = Points.dot(jacobian, bin * width, step, 0, shared);
    }
    for (int i = shared; i < step.length; i++) {
      change[tables.localBin[i]] += localSlope[i] * step[i];
    }
  }

  /** Adds Σ weight·∂rate/∂x to each parameter's sum. */
  public void addTransposed(double[] weights, double[] sums) {
    int shared = tables.shared;
    for (int bin = 0; bin < weights.length; bin++) {
      double weight = weights[bin];
      for (int i = 0, at = bin * width; i < shared; i++) {
        sums[i] += weight * jacobian[at + i];
      }
    }
    for (int i = shared; i < sums.length; i++) {
      sums[i] += localSlope[i] * weights[tables.localBin[i]];
    }
  }

  /** Fills {@link #total}. */
  public void evaluate(double[] x) {
    System.arraycopy(x, 0, values, 0, x.length);
    for (int k = 0; k < tables.formulas.length; k++) {
      Derived derived = tables.formulas[k];
      values[x.length + k] = derived.formula().value(values, derived.arguments(), tapes[k]);
    }
    Arrays.fill(scale, 1);
    Arrays.fill(exponent, 0);
    for (int k = 0; k < tables.scalings.length; k++) {
      Scaling scaling = tables.scalings[k];
      scaling.apply(x[scaling.parameter], scale, exponent, first[k], second[k]);
    }
    System.arraycopy(tables.cellNominal, 0, shifted, 0, shifted.length);
    for (Shift shift : tables.shifts) {
      shift.add(x[shift.parameter], SmoothAbs.value(x[shift.parameter]), shifted);
    }
    for (Morph morph : morphs) {
      morph.evaluate(x, shifted);
    }
    Arrays.fill(total, 0);
    for (int sample = 0; sample < scale.length; sample++) {
      if (exponent[sample] != 0) {
        scale[sample] *= Math.exp(exponent[sample]);
      }
      int end = tables.firstCellOfSample[sample + 1];
      for (int cell = tables.firstCellOfSample[sample]; cell < end; cell++) {
        cellFactor[cell] = scale[sample] * factorsBut(cell, -1);
        cellYield[cell] = shifted[cell] * cellFactor[cell];
        total[tables.cellBin[cell]] += cellYield[cell];
      }
    }
    for (BarlowBeeston term : tables.binErrors) {
      binError[term.bin()] = term.error(cellFactor);
      addErrors(term, x[term.parameter()]);
    }
  }

  /**
   * Moves each {@link BarlowBeeston} parameter, in x as last evaluated, to its best for some data.
   */
  public void profile(double[] x, double[] data) {
    for (BarlowBeeston term : tables.binErrors) {
      int i = term.parameter();
      double error = binError[term.bin()];
      double best =
          tables.variables[i].clamp(term.best(data, total[term.bin()] - x[i] * error, error));
      addErrors(term, best - x[i]);
      x[i] = best;
      values[i] = best;
    }
  }

  private void addErrors(BarlowBeeston term, double times) {
    double error = binError[term.bin()];
    total[term.bin()] += times * error;
    for (int k = 0; error > 0 && k < term.cells().length; k++) {
      int cell = term.cells()[k];
      shifted[cell] += times / error * cellFactor[cell] * term.variances()[k];
      cellYield[cell] = shifted[cell] * cellFactor[cell];
    }
  }

  private double factorsBut(int cell, int omitted) {
    double product = 1;
    for (int f = tables.firstFactorOfCell[cell]; f < tables.firstFactorOfCell[cell + 1]; f++) {
      product *= f == omitted ? 1 : values[tables.factorSlot[f]];
    }
    return product;
  }

  /**
   * Fills the derivatives at the values last evaluated.
   *
   * @param pull the weight of each bin in {@link #bending}
   */
  public void differentiate(double[] pull) {
    Arrays.fill(jacobian, 0);
    Arrays.fill(localSlope, 0);
    Arrays.fill(bending, 0);
    Arrays.fill(shiftEvenness, 0);
    differentiateFactors(pull);
    for (int k = 0; k < first.length; k++) {
      differentiate(tables.scalings[k], first[k], second[k]);
    }
    for (Shift shift : tables.shifts) {
      differentiate(shift, pull);
    }
    for (Morph morph : morphs) {
      morph.differentiate(pull, this);
    }
    for (BarlowBeeston term : tables.binErrors) {
      localSlope[term.parameter()] = binError[term.bin()];
    }
    for (int k = tapes.length - 1; k >= 0; k--) {
      chain(k);
    }
  }

  private void differentiateFactors(double[] pull) {
    for (int sample = 0; sample < scale.length; sample++) {
      double sum = 0;
      int end = tables.firstCellOfSample[sample + 1];
      for (int cell = tables.firstCellOfSample[sample]; cell < end; cell++) {
        int bin = tables.cellBin[cell];
        sum += pull[bin] * cellYield[cell];
        for (int f = tables.firstFactorOfCell[cell]; f < tables.firstFactorOfCell[cell + 1]; f++) {
          int slot = tables.factorSlot[f];
          double slope =
              Math.abs(values[slot]) > SMALLEST_DIVISOR
                  ? cellYield[cell] / values[slot]
                  : shifted[cell] * scale[sample] * factorsBut(cell, f);
          if (slot >= tables.shared && slot < localSlope.length) {
            localSlope[slot] += slope;
          } else {
            jacobian[bin * width + column(slot)] += slope;
          }
        }
      }
      samplePull[sample] = sum;
    }
  }

  private void differentiate(Scaling scaling, double[] logSlope, double[] relativeCurvature) {
    int i = scaling.parameter;
    boolean local = i >= tables.shared;
    double[] target = local ? localSlope : jacobian;
    int stride = local ? 0 : width;
    int[] firstCell = tables.firstCellOfSample;
    int[] cellBin = tables.cellBin;
    double sum = 0;
    for (int e = 0; e < logSlope.length; e++) {
      int sample = scaling.samples[e];
      int cell = firstCell[sample];
      int end = firstCell[sample + 1];
      // Most samples have one cell, and a loop is costly to enter.
      target[cellBin[cell] * stride + i] += logSlope[e] * cellYield[cell];
      while (++cell < end) {
        target[cellBin[cell] * stride + i] += logSlope[e] * cellYield[cell];
      }
      sum += relativeCurvature[e] * samplePull[sample];
    }
    bending[i] += sum;
  }

  private void differentiate(Shift shift, double[] pull) {
    int i = shift.parameter;
    boolean local = i >= tables.shared;
    double[] target = local ? localSlope : jacobian;
    int stride = local ? 0 : width;
    double evenSlope = SmoothAbs.slope(values[i]);
    double sum = 0;
    for (int e = 0; e < shift.cells.length; e++) {
      int cell = shift.cells[e];
      int bin = tables.cellBin[cell];
      double even = cellFactor[cell] * shift.even[e];
      target[bin * stride + i] += cellFactor[cell] * shift.odd[e] + evenSlope * even;
      sum += pull[bin] * even;
    }
    shiftEvenness[i] = sum;
    bending[i] += sum * SmoothAbs.curvature(values[i]);
  }

  /**
   * Adds to ∂rate/∂xᵢ in a run of bins, given the slopes of a run of cells before their factors.
   */
  void addSlopes(int i, int firstBin, int firstCell, double[] slopes) {
    boolean local = i >= tables.shared;
    double[] target = local ? localSlope : jacobian;
    int stride = local ? 0 : width;
    for (int k = 0; k < slopes.length; k++) {
      target[(firstBin + k) * stride + i] += cellFactor[firstCell + k] * slopes[k];
    }
  }

  /** Hands the column of a formula on to its arguments. */
  private void chain(int k) {
    Derived derived = tables.formulas[k];
    derived.formula().differentiate(tapes[k], adjoints[k], partials[k]);
    for (int row = 0; row < jacobian.length; row += width) {
      double slope = jacobian[row + tables.shared + k];
      for (int a = 0; slope != 0 && a < derived.arguments().length; a++) {
        jacobian[row + column(derived.arguments()[a])] += slope * partials[k][a];
      }
    }
  }

  private int column(int slot) {
    return slot < tables.shared ? slot : slot - localSlope.length + tables.shared;
  }
}
