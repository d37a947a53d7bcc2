package io.loupe.analysis.goodness;

import io.loupe.warning.WarningKind;

/** The reasons to doubt a goodness of fit. */
public enum GoodnessWarning implements WarningKind {
  /** The parameters can follow every bin, so a good fit says nothing of the model. */
  NO_DEGREES_OF_FREEDOM
}
