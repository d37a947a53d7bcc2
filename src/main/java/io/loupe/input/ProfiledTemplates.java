package io.loupe.input;

import io.loupe.inference.joint.OpenRanges;
import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.Parameter;
import io.loupe.model.terms.ParameterSplit;
import io.loupe.model.terms.ProfiledTermModel;
import io.loupe.model.terms.TermModel;
import io.loupe.numeric.Box;
import io.loupe.numeric.space.Points;
import io.loupe.warning.ModelWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Templates with several parameters, of which all but those of {@code --poi} are profiled. */
public final class ProfiledTemplates {
  /** A default range is wide enough for sets of this level, in σ, and so for other data too. */
  private static final double AMPLE_SIGMAS = 10;

  /** Values matter if their log-likelihood is within this of the best, which is 3σ. */
  private static final double RELEVANT_DROP = 4.5;

  private final ModelInput input;
  private final TermModel joint;
  private final ParameterSplit split;

  /** Whether Loupe chose the range of each axis. */
  private final boolean[] open;

  /**
   * Settles the ranges. One that is not given goes from 0 to far beyond the file's own data.
   *
   * @param interest the axes of the parameters of interest
   * @param typed the ranges that the user gave, by axis
   */
  public ProfiledTemplates(ModelInput input, int[] interest, Map<Integer, Box> typed) {
    this.input = input;
    joint = (TermModel) input.model();
    List<Parameter> parameters = joint.parameters();
    open = new boolean[parameters.size()];
    Box known = new Box(new double[open.length], new double[open.length]);
    for (int axis = 0; axis < open.length; axis++) {
      Box range = typed.getOrDefault(axis, parameters.get(axis).bounds());
      open[axis] = range == null;
      known = range == null ? known : known.with(axis, range.low(0), range.high(0));
    }
    boolean settled =
        Arrays.stream(new ParameterSplit(interest, known).profiled()).noneMatch(axis -> open[axis]);
    split = new ParameterSplit(interest, settled ? known : widened(known));
  }

  private Box widened(Box known) {
    double[] ones =
        IntStream.range(0, open.length).mapToDouble(a -> open[a] ? 1 : known.clamp(a, 1)).toArray();
    List<double[]> data =
        Stream.ofNullable(input.own()).map(own -> joint.data(own, input.name())).toList();
    return OpenRanges.around(joint, known, open, data, List.of(ones), AMPLE_SIGMAS);
  }

  public ModelInput input() {
    return input.with(new ProfiledTermModel(joint, split));
  }

  /** Warns of each default range that shuts out values which fit some data, save the frozen. */
  public List<Warning> warnings(double[] data, List<String> frozen) {
    Likelihood likelihood = joint.likelihood(data);
    List<Warning> warnings = new ArrayList<>();
    for (int axis : split.profiled()) {
      String name = joint.parameters().get(axis).name();
      if (open[axis] && !frozen.contains(name) && isCut(likelihood, data, axis)) {
        warnings.add(
            ModelWarning.PROFILED_RANGE_CUTS_FIT.of(
                ("%s is profiled over its default range, %s, but values beyond that also fit the data,"
                        + " so the result may be too tight. Give --range %1$s=LOW:HIGH.")
                    .formatted(name, Box.of(0, split.ranges().high(axis)))));
      }
    }
    return warnings;
  }

  private boolean isCut(Likelihood likelihood, double[] data, int axis) {
    Box ranges = split.ranges();
    double high = ranges.high(axis);
    Maximum best = likelihood.maximum(ranges);
    List<Box> beyond = new ArrayList<>(List.of(ranges.with(axis, high, 2 * high)));
    if (joint.parameters().get(axis).lowest() < 0 && signMatters(axis)) {
      beyond.addAll(List.of(ranges.with(axis, 0, 0), ranges.with(axis, -high, 0)));
    }
    Predicate<double[]> physical = joint.positiveRates(data).orElseThrow();
    return beyond.stream()
        .flatMap(box -> likelihood.maxima(box).stream())
        .filter(top -> physical.test(top.point()))
        .anyMatch(top -> top.logLikelihood() > best.logLikelihood() - RELEVANT_DROP);
  }

  /** It does not for a parameter that stands only in even powers. */
  private boolean signMatters(int axis) {
    double[] point = new double[open.length];
    Arrays.fill(point, 1);
    return !Arrays.equals(joint.rates(point), joint.rates(Points.with(point, axis, -1)));
  }
}
