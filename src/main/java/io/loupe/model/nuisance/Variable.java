package io.loupe.model.nuisance;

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

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
