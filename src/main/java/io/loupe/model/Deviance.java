package io.loupe.model;

import io.loupe.numeric.StableLogs;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Twice the log-likelihood by which a fit falls short of the saturated model, which expects exactly
 * what was measured (Baker and Cousins, Nucl. Instrum. Meth. 221 (1984) 437).
 *
 * @param terms one for each bin, then one for the constraint of each parameter that is not fixed
 * @param absorbed in how many independent ways the fit could follow the data
 */
public record Deviance(List<Term> terms, int absorbed) implements Serializable {
  /** A count that expects less than this, as at a floor under the rates, is in effect always 0. */
  private static final double NOTHING = 1e-6;

  /**
   * What one measurement adds.
   *
   * @param name the label of a bin, or the name of a constrained parameter
   * @param channel that of a bin, and null for a constraint
   * @param poisson whether the measurement is a count
   */
  public record Term(
      String name,
      @Nullable String channel,
      boolean poisson,
      double observed,
      double expected,
      double value)
      implements Serializable {

    /** Whether the measurement could have come out otherwise. */
    public boolean varies() {
      return !poisson || observed > NOTHING || expected > NOTHING;
    }

    /** Returns it as a message names it. */
    public String describe() {
      return (channel == null ? "the constraint on " : "bin ") + name;
    }
  }

  /** Returns the term of a Poisson count, 2[ν − n + n ln(n/ν)], never rounded to below 0. */
  public static double ofCount(double count, double mean) {
    return Math.abs(2 * StableLogs.logPoissonRatio(count, mean));
  }

  /** Returns the term that adds most. */
  public Term largest() {
    return terms.stream().max(Comparator.comparingDouble(Term::value)).orElseThrow();
  }

  public double value() {
    return terms.stream().mapToDouble(Term::value).sum();
  }

  /** Returns the degrees of freedom of the χ² that the deviance follows where counts are many. */
  public int degrees() {
    return Math.max(0, (int) terms.stream().filter(Term::varies).count() - absorbed);
  }
}
