package io.loupe.calibration;

import io.loupe.toys.Runner;
import java.util.List;
import java.util.Optional;

/**
 * The methods of calibration for one parameter, or for several, and how their result is checked.
 */
public interface MethodFamily {
  Calibration asymptotic(CalibrationPlan plan);

  /** Returns the sum over all outcomes, if the plan's method and the model allow it. */
  Optional<Calibration> exact(CalibrationPlan plan);

  /** Returns the method of drawing toys that {@code auto} stands for. */
  Method automatic();

  /** Returns the calibrator of a plan whose method is not {@code auto}. */
  Calibrator calibrator(CalibrationPlan plan, Runner runner);

  /** Returns a calibration of so many toys with any correction that takes more, and those toys. */
  default CalibrationResult corrected(
      Calibration calibration, CalibrationPlan plan, long toys, Runner runner) {
    return CalibrationResult.withoutToys(calibration, List.of());
  }

  /** Returns where to check the coverage: near the boundary, and at about so many other points. */
  List<double[]> checkPoints(int count);

  /** Returns the toys of the check at each point, for a model of medium cost. */
  long checkToys();

  /** Returns the advice for undercoverage that the noise of the toys does not explain. */
  String remedy(Method method);
}
