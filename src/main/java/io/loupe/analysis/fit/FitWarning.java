package io.loupe.analysis.fit;

import io.loupe.warning.WarningKind;

/** What can be amiss in the errors of a best fit, and in its impacts. */
public enum FitWarning implements WarningKind {
  /** The likelihood has no curvature along a parameter of interest. */
  FLAT_DIRECTION,
  /** The Hessian is not positive definite, so errors come from Fisher's information. */
  HESSIAN_NOT_DEFINITE,
  /** The error from the Hessian is far from both errors of the profile. */
  NOT_PARABOLIC,
  /** A negative signal takes the rate of an empty bin to 0, which stops the fit. */
  RATE_HOLDS_FIT,
  /** A fit for an impact or for an error of the profile failed. */
  REFIT_FAILED,
  /** The default range was extended below 0, where it would have cut the impacts. */
  RANGE_EXTENDED,
  /** An end of the range cuts impacts, or the errors of the breakdown. */
  RANGE_CUTS_IMPACTS
}
