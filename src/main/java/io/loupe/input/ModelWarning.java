package io.loupe.input;

import io.loupe.warning.WarningKind;

/** What can be amiss in a model of histograms, or in one whose parameters are partly profiled. */
public enum ModelWarning implements WarningKind {
  /** A focus has a factor on a parameter that is profiled. */
  FOCUS_FACTOR_IGNORED,
  /** The default range of a profiled parameter shuts out values that fit the data. */
  PROFILED_RANGE_CUTS_FIT
}
