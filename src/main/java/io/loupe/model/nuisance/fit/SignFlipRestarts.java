package io.loupe.model.nuisance.fit;

import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.model.nuisance.spec.Scaling;
import io.loupe.model.nuisance.spec.SmoothAbs;
import java.util.List;
import java.util.Map;

/**
 * Proposes restarts with one parameter's sign flipped, where a lower minimum may lie there. That
 * happens where a variation moves a yield the same way up and down, and the data pull that way.
 *
 * <p>With the pulls of the bins held, the cost along one parameter is its constraint plus
 * e·SmoothAbs(kx)/k plus a line. Letting the pulls respond can only raise it, so a parameter for
 * which this curve has no second minimum as low as the first need not be tried.
 */
final class SignFlipRestarts {
  /** Above this k·e the curve is convex, since SmoothAbs bends by 15/4 at most. */
  private static final double CONVEX = -4.0 / 15;

  /** The distances from 0 that are tried on the other side, in σ/k. */
  private static final double[] TRIALS = {0.3, 0.55, 0.8, 1.1, 1.5, 2, 3};

  private final LikelihoodTables tables;
  private final Rates rates;
  private final double[] evenness;
  private final double[] sharpness;

  SignFlipRestarts(LikelihoodTables tables, Rates rates) {
    this.tables = tables;
    this.rates = rates;
    evenness = new double[tables.variables.length];
    sharpness = tables.sharpness();
  }

  /** Adds the restarts for the fit just ended whose rise is below a margin. */
  void find(double[] values, double margin, List<Restart> restarts) {
    System.arraycopy(rates.shiftEvenness, 0, evenness, 0, evenness.length);
    for (Scaling scaling : tables.scalings) {
      evenness[scaling.parameter] += scaling.evenness(values[scaling.parameter], rates.samplePull);
    }

    for (int i = tables.interest; i < values.length; i++) {
      if (evenness[i] * sharpness[i] < CONVEX * (1 - margin) && !tables.variables[i].fixed()) {
        Restart best = lowest(i, values[i]);
        if (best.rise() < margin) {
          restarts.add(best);
        }
      }
    }
  }

  private Restart lowest(int i, double now) {
    double k = sharpness[i];
    double bestValue = now;
    double bestRise = Double.POSITIVE_INFINITY;
    for (double trial : TRIALS) {
      // At the very centre, which may be a local maximum, either side will do.
      double value = tables.variables[i].clamp((now > 0 ? -trial : trial) / k);
      double distance = value - now;
      double bend =
          (SmoothAbs.value(k * value) - SmoothAbs.value(k * now)) / k
              - SmoothAbs.slope(k * now) * distance;
      double rise = 0.5 * distance * distance + evenness[i] * bend;
      if (rise < bestRise) {
        bestRise = rise;
        bestValue = value;
      }
    }
    return new Restart(Map.of(i, bestValue), bestRise);
  }
}
