package io.loupe.model.nuisance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds small samples that could explain an excess by growing many times over. A sample made from a
 * handful of simulated events can have a factor of ten at one sigma, and a statistical factor that
 * is all but free. No slope leads to that minimum while the sample is small.
 */
final class SteepSamples {
  /** The logarithm of the factor at one sigma from which a variation counts as steep. */
  private static final double STEEP = 1.2;

  /** How much a bin's variance is taken to grow when all other parameters respond. */
  private static final double RESPONSE = 3;

  private static final double[] TRIALS = {1, 1.4, 1.8, 2.2, 2.7};

  private record Variation(Scaling scaling, int entry, double side) {}

  private final Structure structure;
  private final Objective objective;
  private final List<Variation> steep = new ArrayList<>();

  SteepSamples(Structure structure, Objective objective) {
    this.structure = structure;
    this.objective = objective;
    for (Scaling scaling : structure.scalings) {
      for (int e = 0; isFree(scaling.parameter) && e < scaling.samples.length; e++) {
        double side = scaling.roughLog(e, 1) > scaling.roughLog(e, -1) ? 1 : -1;
        if (scaling.roughLog(e, side) > STEEP) {
          steep.add(new Variation(scaling, e, side));
        }
      }
    }
  }

  /** Adds the restarts for the fit just ended whose rise is below a margin. */
  void find(double[] values, double margin, List<Restart> restarts) {
    for (Variation variation : steep) {
      int sample = variation.scaling().samples[variation.entry()];
      int end = structure.firstCellOfSample[sample + 1];
      int best = structure.firstCellOfSample[sample];
      for (int cell = best + 1; cell < end; cell++) {
        best = pull(cell) < pull(best) ? cell : best;
      }
      if (pull(best) < 0) {
        Restart restart = inflate(variation, sample, best, values);
        if (restart.rise() < margin) {
          restarts.add(restart);
        }
      }
    }
  }

  private Restart inflate(Variation variation, int sample, int cell, double[] values) {
    Rates rates = objective.rates;
    Map<Integer, Double> changes = new HashMap<>();
    double now = rates.shifted[cell] * rates.scale[sample];
    double loosened = now;
    double price = 0;
    for (int f = structure.firstFactorOfCell[cell];
        f < structure.firstFactorOfCell[cell + 1];
        f++) {
      int slot = structure.factorSlot[f];
      double value = rates.values[slot];
      now *= value;
      if (slot < values.length && isFree(slot)) {
        Constraint constraint = structure.variables[slot].constraint();
        if (constraint.kind() == Constraint.Kind.POISSON && value < 0.5 / constraint.scale()) {
          value = structure.variables[slot].clamp(0.5 / constraint.scale());
          price += constraint.scale() * (value - values[slot]);
          changes.put(slot, value);
        }
      }
      loosened *= value;
    }
    int i = variation.scaling().parameter;
    double logNow = variation.scaling().roughLog(variation.entry(), values[i]);
    double variance = RESPONSE * (Math.abs(rates.total[structure.cellBin[cell]]) + 1);
    double least = Double.POSITIVE_INFINITY;
    for (double trial : TRIALS) {
      double value = variation.side() * trial;
      double grown =
          loosened * Math.exp(variation.scaling().roughLog(variation.entry(), value) - logNow);
      double distance = value - values[i];
      double excess = grown - now;
      double rise =
          price
              + distance * (objective.ownSlope[i] + 0.5 * distance)
              + excess * (pull(cell) + 0.5 * excess / variance);
      if (grown > 3 * now && rise < least) {
        least = rise;
        changes.put(i, value);
      }
    }
    return new Restart(changes, least);
  }

  private double pull(int cell) {
    return objective.binSlope[structure.cellBin[cell]];
  }

  private boolean isFree(int parameter) {
    return parameter >= structure.interest && !structure.variables[parameter].fixed();
  }
}
