package io.loupe.model;

import java.util.Locale;

/** Which values the nuisance parameters take when toys are drawn. */
public enum NuisanceMode {
  /** Those fitted to the observed data at the point under test. Auxiliary data are drawn. */
  PROFILED,
  /** Their nominal values. Auxiliary data are drawn. */
  NOMINAL,
  /** A fresh draw from their constraints for each toy. Auxiliary data stay as measured. */
  PRIOR,
  /**
   * As {@link #PROFILED}, with the level adjusted so that the sets cover at any values near those.
   */
  WORST_CASE;

  /** Whether the values are fitted to the data, where there are any. */
  public boolean profiles() {
    return this == PROFILED || this == WORST_CASE;
  }

  /** Returns the name that users type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
