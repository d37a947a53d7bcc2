package io.loupe.analysis.scan;

import io.loupe.warning.WarningKind;

/** What can be amiss in a scan as a whole. */
public enum ScanWarning implements WarningKind {
  /** Some points have no result. */
  POINTS_FAILED,
  /** Some points have the same coordinates. */
  POINTS_COINCIDE,
  /** There are two coordinates, but the points enclose no area. */
  NO_CONTOUR,
  /** The points cannot share background toys. */
  NO_GLOBAL_P
}
