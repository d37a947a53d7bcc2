package io.loupe.analysis;

import io.loupe.InputException;
import io.loupe.calibration.CalibrationNodes;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Method;
import io.loupe.calibration.joint.Grid;
import io.loupe.calibration.method.Calibrations;
import io.loupe.calibration.worst.Search;
import io.loupe.inference.Intervals;
import io.loupe.inference.diagnostics.BoundCautions;
import io.loupe.inference.diagnostics.NegativeSide;
import io.loupe.inference.diagnostics.ProfiledShortfall;
import io.loupe.input.ModelInput;
import io.loupe.io.saved.CalibrationFile;
import io.loupe.io.text.InputLimits;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.model.Parameter;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A model, its data and the choices that all commands share. It is immutable and serializable.
 *
 * @param input the model as it was read
 * @param trueValues nuisance values that take the place of the nominal ones in toys
 * @param frozen the nuisance parameters that the user has fixed in that model
 * @param nuisances how toys take the nuisance parameters
 * @param saved a calibration to use in place of a new one
 */
public record Analysis(
    ModelInput input,
    Map<String, Double> trueValues,
    List<String> frozen,
    @Nullable DataSet data,
    RangeChoice ranges,
    Foci foci,
    double padding,
    NuisanceMode nuisances,
    CalibrationPlan plan,
    @Nullable CalibrationFile saved)
    implements Serializable {
  public Analysis {
    trueValues = Map.copyOf(trueValues);
    frozen = List.copyOf(frozen);
  }

  /** Returns the model, whose toys take the nominal nuisance values or the true ones. */
  public Model model() {
    return trueValues.isEmpty() ? input.model() : input.model().withValues(trueValues);
  }

  /** Returns the analysis with further true values, which override its own. */
  Analysis withValues(Map<String, Double> values) {
    Map<String, Double> all = new HashMap<>(trueValues);
    all.putAll(values);
    return new Analysis(input, all, frozen, data, ranges, foci, padding, nuisances, plan, saved);
  }

  public List<String> parameters() {
    return input.model().parameters().stream().map(Parameter::name).toList();
  }

  /** Refuses a model of several parameters. */
  public void requireOneParameter(String why) {
    if (parameters().size() > 1) {
      throw new InputException(
          "%s has the parameters %s, but %s"
              .formatted(input.name(), String.join(", ", parameters()), why));
    }
  }

  public DataSet requireData() {
    if (data != null) {
      return data;
    }
    String lack =
        input.blindedAt() == null
            ? input.name() + " holds no data"
            : input.blindedAt()
                + ": the observation is -1, a placeholder, but data are needed here";
    throw new InputException(lack + "; give --observed with counts or a file, or --asimov MU");
  }

  /** Returns the model with toys drawn as asked. Only profiling needs the data. */
  public Model drawing() {
    boolean fitted = input.model().profiled() && nuisances.profiles();
    return model().drawing(nuisances, fitted ? requireData().values() : new double[0]);
  }

  /**
   * Returns the range. An open one has room above the data's best fit and some points.
   *
   * @param sigmas the highest level, in standard deviations
   */
  public Box range(List<double[]> points, double sigmas) {
    return ranges.choose(
        model(), data == null ? List.of() : List.of(data.values()), points, foci, sigmas);
  }

  /** Returns the range as it would be with no data. */
  public Box blindRange(List<double[]> points, double sigmas) {
    return ranges.choose(model(), List.of(), points, foci, sigmas);
  }

  public TestStatistics statistics(Model drawing, Box range) {
    return new TestStatistics(drawing, range, padding, foci.on(range));
  }

  /** Returns the saved calibration, or else makes one by a plan. */
  public CalibrationResult calibrate(
      TestStatistics statistics, CalibrationPlan otherwise, Runner runner) {
    return saved == null
        ? Calibrations.run(statistics, otherwise, runner)
        : saved.apply(statistics, plan);
  }

  /** Returns the points of the plan's grid. By default several parameters get at most 10,000. */
  public List<double[]> grid(Box range) {
    if (range.dimension() > 1) {
      int fitting = Math.min(Grid.DEFAULT_SIDE, (int) Math.pow(10_001, 1.0 / range.dimension()));
      Grid grid = new Grid(range, plan.grid() > 0 ? plan.grid() : fitting);
      InputLimits.require("--grid", "points in all", grid.size(), InputLimits.GRID);
      return LongStream.range(0, (long) grid.size()).mapToObj(grid::point).toList();
    }
    int count = plan.grid() > 0 ? plan.grid() : CalibrationNodes.DEFAULT_GRID;
    return Arrays.stream(Numbers.evenly(range.low(0), range.high(0), count))
        .mapToObj(mu -> new double[] {mu})
        .toList();
  }

  /**
   * Returns a warning if the default toys are likely to undercover. A saved calibration has its
   * own.
   */
  List<Warning> warningsOfProfiling(Supplier<Intervals> found, Runner runner) {
    boolean byToys = nuisances == NuisanceMode.PROFILED && plan.method() != Method.ASYMPTOTIC;
    return byToys && saved == null && parameters().size() == 1 && Search.serves(model())
        ? ProfiledShortfall.of(found.get(), plan, runner)
        : List.of();
  }

  BoundCautions boundCautions(Model drawing) {
    return new BoundCautions(drawing, requireData().values(), input.combine());
  }

  NegativeSide negativeSide(TestStatistics statistics, Evaluation evaluation) {
    return new NegativeSide(statistics, evaluation, requireData().values(), ranges::isDefault);
  }
}
