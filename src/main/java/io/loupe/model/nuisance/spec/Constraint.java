package io.loupe.model.nuisance.spec;

import io.loupe.numeric.Draws;
import io.loupe.numeric.StableLogs;
import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What is known of a parameter x apart from the main counts.
 *
 * @param observed the auxiliary measurement
 * @param scale σ in Normal(observed | x, σ), or τ in Poisson(observed | τx)
 * @param scaleAbove the σ of a split normal where x is above the measurement; otherwise the scale
 */
public record Constraint(Kind kind, double observed, double scale, double scaleAbove)
    implements Serializable {
  /** Nothing is known. */
  public static final Constraint NONE = new Constraint(Kind.NONE, 0, 1, 1);

  /** Free in a fit, but with a flat prior between its bounds. */
  public static final Constraint FLAT = new Constraint(Kind.FLAT, 0, 1, 1);

  /** The forms of constraint. */
  public enum Kind {
    NONE,
    FLAT,
    NORMAL,
    POISSON
  }

  public static Constraint normal(double observed, double sigma) {
    return splitNormal(observed, sigma, sigma);
  }

  public static Constraint splitNormal(double observed, double below, double above) {
    return new Constraint(Kind.NORMAL, observed, below, above);
  }

  public static Constraint poisson(double observed, double tau) {
    return new Constraint(Kind.POISSON, observed, tau, tau);
  }

  /** Whether there is an auxiliary measurement. */
  public boolean measured() {
    return kind == Kind.NORMAL || kind == Kind.POISSON;
  }

  public boolean split() {
    return scale != scaleAbove;
  }

  /** Returns the scale that holds for a value, given an auxiliary measurement. */
  public double scaleAt(double datum, double value) {
    return value > datum ? scaleAbove : scale;
  }

  /** Returns −2 ln of the constraint, from its greatest value for this measurement. */
  public double deviance(double datum, double value) {
    return kind == Kind.POISSON
        ? -2 * StableLogs.logPoissonRatio(datum, scale * value)
        : Math.pow((value - datum) / scaleAt(datum, value), 2);
  }

  double expected(double value) {
    return kind == Kind.POISSON ? scale * value : value;
  }

  public double draw(UniformRandomProvider random, double value) {
    if (kind == Kind.POISSON) {
      return Draws.poisson(random, scale * value);
    }
    return split() ? value - drawOffset(random) : value + drawOffset(random);
  }

  /** Draws by how much a normal parameter exceeds its measurement. */
  public double drawOffset(UniformRandomProvider random) {
    double z = Draws.normal(random);
    if (!split()) {
      return scale * z;
    }
    return Math.abs(z) * (random.nextDouble() * (scale + scaleAbove) < scale ? -scale : scaleAbove);
  }

  /** Returns the value that an auxiliary measurement favours. */
  public double estimate(double datum) {
    return kind == Kind.POISSON ? datum / scale : datum;
  }

  /** Returns the uncertainty that an auxiliary measurement leaves. */
  public double width(double datum) {
    return kind == Kind.POISSON ? Math.sqrt(Math.max(1, datum)) / scale : (scale + scaleAbove) / 2;
  }
}
