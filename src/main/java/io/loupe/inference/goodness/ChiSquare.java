package io.loupe.inference.goodness;

import io.loupe.inference.PValue;
import io.loupe.model.Deviance;
import io.loupe.model.Deviance.Term;
import io.loupe.numeric.Numbers;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The χ² distribution that a deviance has where counts are many. */
public final class ChiSquare {
  /** Cochran's rule: at most a fifth of the counts may expect fewer events than this. */
  private static final double FEW_EVENTS = 5;

  /**
   * The shift of the deviance's mean, in its standard deviations, that moves a p of 0.05 to 0.06.
   */
  private static final double LARGEST_SHIFT = 0.1;

  /** A smaller deviance is what the tolerance leaves of a perfect fit. */
  private static final double PERFECT = 1e-6;

  private ChiSquare() {}

  /** Returns the probability of a value above this one. */
  public static double tail(int degrees, double value) {
    return RegularizedGamma.Q.value(degrees / 2.0, Math.max(0, value) / 2);
  }

  /** A perfect fit has p = 1. One that is not has some freedom, though a kink may hide it. */
  static PValue p(Deviance deviance) {
    double value = deviance.value();
    double tail = value < PERFECT ? 1 : tail(Math.max(1, deviance.degrees()), value);
    return new PValue(Math.log(Math.max(tail, Double.MIN_VALUE)), 0, false);
  }

  /**
   * Warns if counts are too few. Each raises the mean by about 1/(6ν) (Williams, Biometrika 63
   * (1976) 33), which adds up over many bins; a nearly empty one lowers it by up to 1.
   */
  static List<Warning> warnings(Deviance deviance) {
    List<Term> counts =
        deviance.terms().stream().filter(term -> term.poisson() && term.varies()).toList();
    long few = counts.stream().filter(term -> term.expected() < FEW_EVENTS).count();
    double shift =
        counts.stream().mapToDouble(term -> Math.min(1, 1 / (6 * term.expected()))).sum();
    boolean holds =
        5 * few <= counts.size()
            && shift <= LARGEST_SHIFT * Math.sqrt(2.0 * Math.max(1, deviance.degrees()));
    if (holds || deviance.value() < PERFECT) {
      return List.of();
    }
    Term least = counts.stream().min(Comparator.comparingDouble(Term::expected)).orElseThrow();
    return List.of(
        ResultWarning.ASYMPTOTICS_DOUBTFUL.of(
            "The counts are too few for χ², so p may be well off: %s expects only %s events. Leave out --method, to draw toys."
                .formatted(least.describe(), Numbers.show(least.expected(), 3))));
  }
}
