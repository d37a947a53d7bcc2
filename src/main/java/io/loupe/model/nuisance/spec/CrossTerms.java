package io.loupe.model.nuisance.spec;

import io.loupe.model.nuisance.spec.ModelBuilder.Derived;
import java.util.Arrays;

/**
 * The part of the Hessian that is neither diagonal nor of low rank: Σ pull·∂²rate/∂xᵢ∂xⱼ over the
 * bins, where two modifiers multiply the same yield. It is never formed, only multiplied by a
 * vector, by a forward and a reverse pass of the chain rule.
 */
public final class CrossTerms {
  /**
   * The finite difference of a formula's slopes: near √ε, where truncation and rounding balance.
   */
  private static final double RELATIVE_STEP = 1e-7;

  private final LikelihoodTables tables;
  private final Rates rates;
  private final double[] direction;
  private final double[] sums;
  private final double[] nearby;
  private final double[] logScaleChange;
  private final double[] shiftChange;
  private final double[] sampleWeight;
  private final double[] cellWeight;
  private final int[] sampleOfCell;

  public CrossTerms(LikelihoodTables tables, Rates rates) {
    this.tables = tables;
    this.rates = rates;
    direction = new double[rates.values.length];
    sums = new double[direction.length];
    nearby = new double[direction.length];
    logScaleChange = new double[rates.scale.length];
    sampleWeight = new double[rates.scale.length];
    shiftChange = new double[rates.shifted.length];
    cellWeight = new double[rates.shifted.length];
    sampleOfCell = new int[rates.shifted.length];
    for (int sample = 0; sample < sampleWeight.length; sample++) {
      Arrays.fill(
          sampleOfCell,
          tables.firstCellOfSample[sample],
          tables.firstCellOfSample[sample + 1],
          sample);
    }
  }

  /** Fills {@code product}, for the pulls with which the rates were last differentiated. */
  public void multiply(double[] pull, double[] vector, double[] product) {
    int parameters = vector.length;
    Derived[] formulas = tables.formulas;
    System.arraycopy(vector, 0, direction, 0, parameters);
    for (int k = 0; k < formulas.length; k++) {
      direction[parameters + k] = 0;
      for (int a = 0; a < formulas[k].arguments().length; a++) {
        direction[parameters + k] += rates.partials[k][a] * direction[formulas[k].arguments()[a]];
      }
    }
    Arrays.fill(sums, 0);
    spread();
    for (BarlowBeeston term : tables.binErrors) {
      spreadError(term, pull);
    }
    for (int sample = 0; sample < sampleWeight.length; sample++) {
      weigh(sample, pull);
    }
    gather();
    for (int k = formulas.length - 1; k >= 0; k--) {
      bendFormula(k, pull);
      for (int a = 0; a < formulas[k].arguments().length; a++) {
        sums[formulas[k].arguments()[a]] += rates.partials[k][a] * sums[parameters + k];
      }
    }
    System.arraycopy(sums, 0, product, 0, parameters);
  }

  /** Adds a formula's own curvature, from its slopes a little way along the direction. */
  private void bendFormula(int k, double[] pull) {
    Derived derived = tables.formulas[k];
    double pace = 0;
    for (int slot : derived.arguments()) {
      double size = rates.values[slot] == 0 ? 1 : Math.abs(rates.values[slot]);
      pace = Math.max(pace, Math.abs(direction[slot]) / size);
    }
    if (pace == 0) {
      return;
    }
    double distance = RELATIVE_STEP / pace;
    for (int slot : derived.arguments()) {
      nearby[slot] = rates.values[slot] + distance * direction[slot];
    }
    double[] tape = new double[derived.formula().size()];
    double[] partials = new double[derived.arguments().length];
    derived.formula().value(nearby, derived.arguments(), tape);
    derived.formula().differentiate(tape, new double[tape.length], partials);
    double weight = 0;
    for (int bin = 0; bin < pull.length; bin++) {
      weight += pull[bin] * rates.slope(bin, tables.shared + k);
    }
    for (int a = 0; a < partials.length; a++) {
      sums[derived.arguments()[a]] += weight * (partials[a] - rates.partials[k][a]) / distance;
    }
  }

  /** Finds how each sample's scale and each cell's shift change along the direction. */
  private void spread() {
    Arrays.fill(logScaleChange, 0);
    Arrays.fill(shiftChange, 0);
    for (int k = 0; k < tables.scalings.length; k++) {
      int[] samples = tables.scalings[k].samples;
      double[] logSlope = rates.first[k];
      double move = direction[tables.scalings[k].parameter];
      for (int e = 0; e < samples.length; e++) {
        logScaleChange[samples[e]] += move * logSlope[e];
      }
    }
    for (Shift shift : tables.shifts) {
      double move = direction[shift.parameter];
      shift.add(move, move * SmoothAbs.slope(rates.values[shift.parameter]), shiftChange);
    }
    for (Morph morph : rates.morphs) {
      morph.spread(direction, shiftChange);
    }
  }

  /** Adds the change of each cell's share v·c·e²/E, and gives v the change of its slope E. */
  private void spreadError(BarlowBeeston term, double[] pull) {
    double error = rates.binError[term.bin()];
    if (error == 0) {
      return;
    }
    int[] cells = term.cells();
    double errorChange = 0;
    for (int k = 0; k < cells.length; k++) {
      cellWeight[cells[k]] = factorChange(cells[k]);
      errorChange +=
          rates.cellFactor[cells[k]] * cellWeight[cells[k]] * term.variances()[k] / error;
    }
    int i = term.parameter();
    double ofFactor = direction[i] - rates.values[i] * errorChange / error;
    for (int k = 0; k < cells.length; k++) {
      double change =
          ofFactor * rates.cellFactor[cells[k]] + rates.values[i] * cellWeight[cells[k]];
      shiftChange[cells[k]] += change * term.variances()[k] / error;
    }
    sums[i] += pull[term.bin()] * errorChange;
  }

  /** Returns the change of the product of a cell's scalings and factors. */
  private double factorChange(int cell) {
    int sample = sampleOfCell[cell];
    double product = rates.scale[sample];
    double change = product * logScaleChange[sample];
    for (int f = tables.firstFactorOfCell[cell]; f < tables.firstFactorOfCell[cell + 1]; f++) {
      int slot = tables.factorSlot[f];
      change = change * rates.values[slot] + product * direction[slot];
      product *= rates.values[slot];
    }
    return change;
  }

  private void weigh(int sample, double[] pull) {
    double scale = rates.scale[sample];
    double sum = 0;
    int end = tables.firstCellOfSample[sample + 1];
    for (int cell = tables.firstCellOfSample[sample]; cell < end; cell++) {
      double weight = pull[tables.cellBin[cell]] * scale;
      double shifted = rates.shifted[cell];
      double change = shiftChange[cell] + shifted * logScaleChange[sample];
      int from = tables.firstFactorOfCell[cell];
      int to = tables.firstFactorOfCell[cell + 1];
      // Leaves out each factor in turn, and at last none.
      for (int omitted = from; omitted <= to; omitted++) {
        double product = 1;
        double productChange = 0;
        for (int f = from; f < to; f++) {
          if (f != omitted) {
            int slot = tables.factorSlot[f];
            productChange = productChange * rates.values[slot] + product * direction[slot];
            product *= rates.values[slot];
          }
        }
        double term = weight * (change * product + shifted * productChange);
        if (omitted < to) {
          sums[tables.factorSlot[omitted]] += term;
        } else {
          sum += term;
          cellWeight[cell] = weight * (productChange + product * logScaleChange[sample]);
        }
      }
    }
    sampleWeight[sample] = sum;
  }

  private void gather() {
    double[] samplePull = rates.samplePull;
    for (int k = 0; k < tables.scalings.length; k++) {
      int[] samples = tables.scalings[k].samples;
      double[] logSlope = rates.first[k];
      int i = tables.scalings[k].parameter;
      double move = direction[i];
      double sum = 0;
      for (int e = 0; e < samples.length; e++) {
        // A modifier's product with itself is on the diagonal already.
        sum +=
            logSlope[e] * (sampleWeight[samples[e]] - samplePull[samples[e]] * logSlope[e] * move);
      }
      sums[i] += sum;
    }
    for (Shift shift : tables.shifts) {
      sums[shift.parameter] +=
          shift.dot(1, SmoothAbs.slope(rates.values[shift.parameter]), cellWeight);
    }
    for (Morph morph : rates.morphs) {
      morph.gather(cellWeight, sums);
    }
  }
}
