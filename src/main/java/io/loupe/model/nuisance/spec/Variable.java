package io.loupe.model.nuisance.spec;

import java.io.Serializable;

/**
 * A parameter of the likelihood, of interest or not. It is fixed when its bounds coincide.
 *
 * @param nominal its value in nominal toys, and where fits begin
 */
public record Variable(String name, double nominal, double low, double high, Constraint constraint)
    implements Serializable {

  public boolean fixed() {
    return low == high;
  }

  /** Returns the parameter as a file has it whose auxiliary measurement is this one. */
  public Variable measuredAs(double datum) {
    Constraint own =
        new Constraint(constraint.kind(), datum, constraint.scale(), constraint.scaleAbove());
    return new Variable(name, clamp(own.estimate(datum)), low, high, own);
  }

  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
