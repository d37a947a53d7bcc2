package io.loupe.calibration;

import java.util.Locale;

/** A way to find the distribution of a statistic. */
public enum Method {
  AUTO,
  QR,
  MC,
  REWEIGHT,
  EXACT,
  ASYMPTOTIC;

  /** Returns the name that users type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
