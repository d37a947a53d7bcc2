package io.loupe.study;

import java.io.Serializable;

/**
 * A stretch of one parameter, with the greatest T that is accepted at its ends and middle.
 *
 * @param smooth whether parabolas serve; if not, the cell is so short that the nearest point does
 */
record Cell(double low, double high, double atLow, double atMiddle, double atHigh, boolean smooth)
    implements Serializable {

  double middle() {
    return 0.5 * (low + high);
  }

  /** Returns the point at u, which runs from −1 to 1. The ends are exact, and hold beyond. */
  double at(double u) {
    return u <= -1 ? low : u >= 1 ? high : low + 0.5 * (u + 1) * (high - low);
  }
}
