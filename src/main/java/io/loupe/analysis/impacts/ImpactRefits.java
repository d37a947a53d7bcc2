package io.loupe.analysis.impacts;

import io.loupe.analysis.fit.ProfileError;
import io.loupe.model.Maximum;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The refits of the impacts: a task for each group, and then one for each nuisance parameter.
 *
 * @param varied the positions of the nuisance parameters that are free
 */
record ImpactRefits(BestFit fit, List<Estimate> all, List<ParameterGroup> groups, int[] varied)
    implements Tasks {
  /** About how many Newton steps the refits of one task take. */
  private static final int STEPS_FOR_TASK = 20;

  @Override
  public int count() {
    return groups.size() + varied.length;
  }

  @Override
  public double cost() {
    return fit.refitCost() * STEPS_FOR_TASK * count();
  }

  @Override
  public double[] run(int task) {
    return task < groups.size()
        ? errorsWithout(groups.get(task))
        : refitted(varied[task - groups.size()]);
  }

  /** Returns the profile's errors below, and then those above. One that is cut is infinite. */
  private double[] errorsWithout(ParameterGroup group) {
    Map<Integer, Double> frozen = new HashMap<>();
    Arrays.stream(group.members()).forEach(i -> frozen.put(i, all.get(i).value()));
    return IntStream.range(0, 2 * dimension())
        .mapToObj(
            side -> {
              Estimate best = all.get(side % dimension());
              double end = side < dimension() ? best.low() : best.high();
              return ProfileError.towards(end, fit, side % dimension(), best.error(), frozen);
            })
        .mapToDouble(error -> error.cut() ? Double.POSITIVE_INFINITY : error.shift())
        .toArray();
  }

  /** Returns the best fits, one after another. */
  private double[] refitted(int position) {
    return Impact.heldAt(all.get(position))
        .mapToObj(value -> refitted(position, value))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double[] refitted(int position, double value) {
    if (value == all.get(position).value()) {
      return fit.maximum().point();
    }
    Optional<Maximum> found =
        Double.isNaN(value) ? Optional.empty() : fit.refit(Map.of(position, value));
    return found
        .filter(maximum -> Double.isFinite(maximum.logLikelihood()))
        .map(Maximum::point)
        .orElseGet(() -> DoubleStream.generate(() -> Double.NaN).limit(dimension()).toArray());
  }

  private int dimension() {
    return fit.maximum().point().length;
  }

  /** Reads the errors with a group held from the results of all tasks. */
  List<ProfileError> errors(List<double[]> results, int group) {
    return Arrays.stream(results.get(group))
        .mapToObj(shift -> new ProfileError(shift, Double.isInfinite(shift)))
        .toList();
  }

  /** Reads the impacts from the results of all tasks. */
  List<Impact> impacts(List<double[]> results) {
    return IntStream.range(0, varied.length)
        .mapToObj(k -> impact(all.get(varied[k]), results.get(groups.size() + k)))
        .toList();
  }

  private Impact impact(Estimate parameter, double[] points) {
    IntFunction<double[]> shift =
        k ->
            Points.minus(
                Arrays.copyOfRange(points, k * dimension(), (k + 1) * dimension()),
                fit.maximum().point());
    return new Impact(parameter, shift.apply(0), shift.apply(1), shift.apply(2), shift.apply(3));
  }
}
