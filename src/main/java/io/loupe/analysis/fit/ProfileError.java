package io.loupe.analysis.fit;

import io.loupe.model.FitFailure;
import io.loupe.model.Maximum;
import io.loupe.model.best.BestFit;
import io.loupe.numeric.Roots;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * How far a parameter of interest goes from its best fit, on one side, until −2 ln L has risen by 1
 * with the other parameters profiled. This is Minuit's MINOS error.
 *
 * @param shift negative below the best fit, and NaN if a fit failed
 * @param cut whether the range ends sooner, so that the shift only reaches that end
 */
public record ProfileError(double shift, boolean cut) implements Serializable {
  /** The relative accuracy. The breakdown needs it high, since it subtracts squares. */
  private static final double TOLERANCE = 1e-4;

  /** Secant steps on √T, which is nearly a line, before the slower search takes over. */
  private static final int SECANT_STEPS = 5;

  /**
   * Finds the error towards an end of the range.
   *
   * @param guess the Hessian's error
   * @param frozen values at which other parameters are held
   */
  public static ProfileError towards(
      double end, BestFit fit, int axis, double guess, Map<Integer, Double> frozen) {
    Maximum best = fit.maximum();
    double room = Math.abs(end - best.point()[axis]);
    double sign = Math.signum(end - best.point()[axis]);
    DoubleUnaryOperator excess =
        distance -> {
          Map<Integer, Double> held = new HashMap<>(frozen);
          held.put(axis, distance >= room ? end : best.point()[axis] + sign * distance);
          Maximum there = fit.refit(held).orElseThrow(() -> new FitFailure("A refit failed"));
          return Math.sqrt(Math.max(0, 2 * (best.logLikelihood() - there.logLikelihood()))) - 1;
        };
    try {
      double distance =
          room == 0 ? 0 : root(excess, guess > 0 ? Math.min(guess, room) : room, room);
      return new ProfileError(sign * distance, distance >= room);
    } catch (FitFailure e) {
      return new ProfileError(Double.NaN, false);
    }
  }

  private static double root(DoubleUnaryOperator excess, double guess, double room) {
    double last = 0;
    double lastExcess = -1;
    double now = guess;
    for (int step = 0; step < SECANT_STEPS; step++) {
      double value = excess.applyAsDouble(now);
      if (value < 0 && now >= room) {
        return room;
      }
      double next = Math.min(room, now - value * (now - last) / (value - lastExcess));
      if (Math.abs(value) < TOLERANCE && next > 0) {
        return next;
      }
      if (!(next > now / 3 && next < 3 * now)) {
        break;
      }
      last = now;
      lastExcess = value;
      now = next;
    }
    return Roots.firstStep(excess, guess, room, TOLERANCE * TOLERANCE);
  }
}
