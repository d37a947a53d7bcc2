package io.loupe.calibration;

import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;

/**
 * A calibration, with what it cost and how it did on fresh toys.
 *
 * @param failed the toys, those of the check among them, whose fit failed
 */
public record CalibrationResult(
    Calibration calibration, long toys, long failed, List<Coverage> check, List<Warning> warnings)
    implements Serializable {

  public static CalibrationResult withoutToys(Calibration calibration, List<Warning> warnings) {
    return new CalibrationResult(calibration, 0, 0, List.of(), warnings);
  }

  /** Returns the result with more warnings. */
  public CalibrationResult warning(List<Warning> more) {
    return new CalibrationResult(calibration, toys, failed, check, Warning.all(warnings, more));
  }
}
