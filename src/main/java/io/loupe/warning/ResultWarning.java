package io.loupe.warning;

/** The reasons to doubt a statistical result. */
public enum ResultWarning implements WarningKind {
  /** Fresh toys are covered significantly less often than the level asks. */
  UNDERCOVERAGE,
  /** Profiled toys are likely to cover over 2 points too seldom at some nuisance values. */
  PROFILED_UNDERCOVERS,
  /** CLs never falls to the level. */
  INFINITE_LIMIT,
  /** A limit lies past the given range, or past the model's own bound. */
  LIMIT_BEYOND_RANGE,
  /** The toys did not find a limit, so the asymptotic one is given. */
  LIMIT_IS_ASYMPTOTIC,
  /** No toy was as extreme as the data, so p is only bounded. */
  P_IS_UPPER_BOUND,
  /** The data cannot occur at the tested point. */
  P_IS_ZERO,
  /** The significance comes from fewer events than expected. */
  Z_FROM_DEFICIT,
  /** A set or region holds no point. */
  EMPTY_SET,
  /** A set or region reaches an end of the range. */
  RANGE_CUTS_SET,
  /** The end of the range is near enough to a set to shorten it. */
  RANGE_SHORTENS_SET,
  /** The best fit lies on the upper end of the range. */
  RANGE_CUTS_FIT,
  /** The default range starts at 0, and the best fit or part of a set lies below. */
  RANGE_HIDES_NEGATIVE_VALUES,
  /** A point that was asked for lies outside the range. */
  POINT_OUTSIDE_RANGE,
  /** The data prefer a value far beyond an end of the range. */
  DATA_BEYOND_RANGE,
  /** The model does not describe the data, even at the best fit. */
  BAD_FIT,
  /** The data lie in a gap between the outcomes that can occur. */
  FRACTIONAL_COUNTS,
  /** The result rests on a bound of a nuisance parameter. */
  NUISANCE_AT_BOUND,
  /** A rate is negative somewhere in the range. */
  NEGATIVE_RATE,
  /** A user's model draws from random numbers of its own. */
  UNREPEATABLE_MODEL,
  /** The toys of a user's model do not follow its likelihood. */
  INCONSISTENT_MODEL,
  /** Asymptotic formulas may not hold for this model, or at these counts. */
  ASYMPTOTICS_DOUBTFUL,
  /** So few events are expected that smooth critical values may undercover. */
  DISCRETE_COUNTS,
  /** The toys reached their cap before the precision that was asked. */
  PRECISION_NOT_REACHED,
  /** The toys are too few to fix a critical value. */
  TOO_FEW_TOYS,
  /** Some toys could not be fitted. */
  TOY_FITS_FAILED,
  /** The quick fit of toys misses the global maximum. */
  TOY_MAXIMA_MISSED,
  /** The quick integral of toys is off by enough to move the coverage. */
  TOY_INTEGRALS_INACCURATE,
  /** The focused statistic of the data is less accurate than usual. */
  INTEGRAL_INACCURATE,
  /** The trials of a study shared a calibration that no analysis would have. */
  SHARED_CALIBRATION,
  /** No focus that was tried does better than the likelihood ratio. */
  FOCUS_GAINS_NOTHING,
  /** A focus loses more on fresh toys than its cap allows. */
  LOSS_OVER_CAP,
  /** The reference calibration of a study is too rough to judge the others by. */
  POOR_REFERENCE,
  /** The result breaks a rule that must always hold, which is a fault in Loupe. */
  SELF_CHECK_FAILED
}
