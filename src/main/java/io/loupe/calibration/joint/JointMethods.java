package io.loupe.calibration.joint;

import io.loupe.InputException;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Calibrator;
import io.loupe.calibration.Method;
import io.loupe.calibration.MethodFamily;
import io.loupe.numeric.Box;
import io.loupe.numeric.space.Points;
import io.loupe.numeric.space.Sobol;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The methods for several parameters, whose critical values are surfaces. */
public record JointMethods(TestStatistics statistics) implements MethodFamily {
  /** Points near a wall lie this share of the range from it. */
  private static final double NEAR = 0.03;

  @Override
  public Calibration asymptotic(CalibrationPlan plan) {
    return new SurfaceCalibration(statistics, plan.levels(), List.of(), 0);
  }

  @Override
  public Optional<Calibration> exact(CalibrationPlan plan) {
    return Optional.empty();
  }

  @Override
  public Method automatic() {
    return Method.QR;
  }

  @Override
  public Calibrator calibrator(CalibrationPlan plan, Runner runner) {
    return switch (plan.method()) {
      case QR -> new SurfaceCalibrator(statistics, plan, runner);
      case MC -> new GridCalibrator(statistics, plan, runner);
      default ->
          throw new InputException(
              "--method %s is for one parameter, and the model has %s; use auto, qr, mc or asymptotic"
                  .formatted(plan.method().label(), statistics.dimension()));
    };
  }

  @Override
  public CalibrationResult corrected(
      Calibration calibration, CalibrationPlan plan, long toys, Runner runner) {
    return calibration instanceof SurfaceCalibration surfaces
        ? WallMargins.measure(statistics, surfaces, plan, toys, runner)
        : MethodFamily.super.corrected(calibration, plan, toys, runner);
  }

  /**
   * Returns the point nearest to 0, others inside the range, some on its walls and just inside
   * them, four corners, and a point near one.
   */
  @Override
  public List<double[]> checkPoints(int count) {
    Box range = statistics.range();
    int dimension = range.dimension();
    List<double[]> spread = Sobol.within(range, "check", count + 2);
    List<double[]> points = new ArrayList<>(List.of(range.clamp(new double[dimension])));
    for (int i = 0; i < spread.size(); i++) {
      int face = i - spread.size() / 2;
      int axis = Math.max(0, face) * (dimension - 1) / 3 % dimension;
      double inset = face % 3 == 2 ? NEAR * range.width(axis) : 0;
      double end = face % 2 == 0 ? range.low(axis) + inset : range.high(axis) - inset;
      points.add(face < 0 ? spread.get(i) : Points.with(spread.get(i), axis, end));
    }
    Grid corners = new Grid(range, 2);
    IntStream.range(0, 4)
        .mapToObj(i -> corners.point(i * ((long) corners.size() - 1) / 3))
        .filter(corner -> !Arrays.equals(corner, range.clamp(new double[dimension])))
        .forEach(points::add);
    points.add(range.at(DoubleStream.generate(() -> NEAR).limit(dimension).toArray()));
    return points;
  }

  /** 10,000 all but surely find a shortfall of 3 points; beyond four parameters they cost much. */
  @Override
  public long checkToys() {
    return statistics.dimension() <= 4 ? 10_000 : 5_000;
  }

  @Override
  public String remedy(Method method) {
    return "If that point matters, give more --toys, a narrower --range, or --method mc with a fine --grid.";
  }
}
