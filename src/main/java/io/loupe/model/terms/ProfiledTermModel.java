package io.loupe.model.terms;

import io.loupe.InputException;
import io.loupe.model.Counts;
import io.loupe.model.Diagnostics;
import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.model.NuisanceNames;
import io.loupe.model.NuisanceSpace;
import io.loupe.model.Parameter;
import io.loupe.model.SaturatedModel;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.LikelihoodFit;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.space.Peak;
import io.loupe.numeric.space.Sobol;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TermModel} of which only some parameters are of interest. The others are nuisance
 * parameters with a range and no constraint, whose nominal value is the one nearest to 0.
 */
public final class ProfiledTermModel implements Model, Diagnostics, BestFit.Maker {
  private static final long serialVersionUID = 1;

  private static final int STARTS_FOR_AXIS = 64;

  /** With fewer likely outcomes than this, one of them can decide a critical value. */
  private static final double FEW_OUTCOMES = 1000;

  private final TermModel joint;
  private final ParameterSplit split;
  private final double[][] starts;

  /** A full point with the values that toys take, unless they are fitted. */
  private final double[] nominal;

  private final double @Nullable [] fittedTo;
  private final boolean worstCase;

  public ProfiledTermModel(TermModel joint, ParameterSplit split) {
    this.joint = joint;
    this.split = split;
    int count = STARTS_FOR_AXIS * split.profiled().length;
    starts = Sobol.within(split.ranges(), "slices", count).toArray(double[][]::new);
    nominal = split.ranges().clamp(new double[split.ranges().dimension()]);
    fittedTo = null;
    worstCase = false;
  }

  private ProfiledTermModel(
      ProfiledTermModel base, double[] nominal, double @Nullable [] fittedTo, boolean worstCase) {
    joint = base.joint;
    split = base.split;
    starts = base.starts;
    this.nominal = nominal;
    this.fittedTo = fittedTo;
    this.worstCase = worstCase;
  }

  @Override
  public List<Parameter> parameters() {
    return Arrays.stream(split.interest()).mapToObj(joint.parameters()::get).toList();
  }

  @Override
  public boolean profiled() {
    return true;
  }

  @Override
  public boolean hasSeveralMaxima() {
    return !joint.linear;
  }

  @Override
  public Model withValues(Map<String, Double> values) {
    double[] chosen = nominal.clone();
    values.forEach(
        (name, value) -> {
          int axis = profiledAxis(name);
          chosen[axis] = allowed(axis, value);
        });
    return new ProfiledTermModel(this, chosen, fittedTo, worstCase);
  }

  @Override
  public NuisanceNames nuisanceNames() {
    return new NuisanceNames(
        Arrays.stream(split.profiled()).mapToObj(this::name).toList(), Map.of());
  }

  @Override
  public Model frozen(Set<String> names) {
    Box ranges = split.ranges();
    for (int axis : split.profiled()) {
      ranges =
          names.contains(name(axis)) ? ranges.with(axis, nominal[axis], nominal[axis]) : ranges;
    }
    return new ProfiledTermModel(joint, new ParameterSplit(split.interest(), ranges));
  }

  private int profiledAxis(String name) {
    for (int axis : split.profiled()) {
      if (name(axis).equalsIgnoreCase(name)) {
        return axis;
      }
    }
    throw new InputException(
        "--set %s: that is no profiled parameter; give one of %s, or for a parameter of interest use --truth or --asimov"
            .formatted(name, String.join(", ", nuisanceNames().all())));
  }

  private double allowed(int axis, double value) {
    Box ranges = split.ranges();
    double own = joint.parameters().get(axis).periodic() ? ranges.turned(axis, value) : value;
    if (own != ranges.clamp(axis, own)) {
      throw new InputException(
          "%s = %s lies outside the range over which it is profiled, %s; widen that with --range %1$s=LOW:HIGH"
              .formatted(
                  name(axis), Numbers.show(value), Box.of(ranges.low(axis), ranges.high(axis))));
    }
    return own;
  }

  private String name(int axis) {
    return joint.parameters().get(axis).name();
  }

  /**
   * Without a constraint to draw from, {@code PRIOR} keeps the nominal values, as in a workspace.
   */
  @Override
  public Model drawing(NuisanceMode mode, double[] data) {
    return new ProfiledTermModel(
        this,
        nominal,
        mode.profiles() && data.length > 0 ? data.clone() : null,
        mode == NuisanceMode.WORST_CASE);
  }

  @Override
  public boolean worstCase() {
    return worstCase && nuisanceSpace().isPresent();
  }

  @Override
  public Optional<NuisanceSpace> nuisanceSpace() {
    int[] free =
        Arrays.stream(split.profiled()).filter(axis -> split.ranges().width(axis) > 0).toArray();
    return free.length == 0 ? Optional.empty() : Optional.of(new ProfiledAxes(this, free));
  }

  /** The profiled parameters that are not frozen. */
  private record ProfiledAxes(ProfiledTermModel model, int[] free) implements NuisanceSpace {
    @Override
    public List<String> names() {
      return Arrays.stream(free).mapToObj(model::name).toList();
    }

    @Override
    public Box bounds() {
      Box ranges = model.split.ranges();
      return new Box(
          Arrays.stream(free).mapToDouble(ranges::low).toArray(),
          Arrays.stream(free).mapToDouble(ranges::high).toArray());
    }

    @Override
    public double[] centre(double[] point) {
      double[] truth = model.truth(point);
      return Arrays.stream(free).mapToDouble(axis -> truth[axis]).toArray();
    }

    @Override
    public double @Nullable [] data() {
      return model.fittedTo;
    }

    @Override
    public Hypothesis toys(double[] point, double[] values) {
      double[] truth = model.split.moved(model.nominal, point);
      for (int j = 0; j < free.length; j++) {
        truth[free[j]] = values[j];
      }
      return model.toysAt(truth);
    }

    @Override
    public double[] widths() {
      return new double[model.joint.bins()];
    }
  }

  @Override
  public Hypothesis at(double[] point) {
    return toysAt(truth(point));
  }

  private Hypothesis toysAt(double[] truth) {
    return new Counts(joint.rates(truth), toy -> likelihood(toy, truth));
  }

  private double[] truth(double[] point) {
    List<Peak> fits = fittedTo == null ? List.of() : likelihood(fittedTo, null).peaksAt(point);
    return fits.isEmpty() ? split.moved(nominal, point) : fits.get(0).point();
  }

  @Override
  public Likelihood likelihood(double[] data) {
    return likelihood(data.clone(), null);
  }

  private ProfiledTermLikelihood likelihood(double[] counts, double @Nullable [] truth) {
    // A toy that may repeat the data must find the very maxima that they do, in order to tie.
    double outcomes =
        Arrays.stream(counts).map(n -> Math.sqrt(1 + 2 * Math.PI * n)).reduce(1, (a, b) -> a * b);
    TermLikelihood all = new TermLikelihood(joint, counts, outcomes < FEW_OUTCOMES ? null : truth);
    return new ProfiledTermLikelihood(new SliceSearch(all, split, Arrays.asList(starts)), truth);
  }

  @Override
  public BestFit bestFit(double[] data, Box range) {
    return new LikelihoodFit(joint, data, split.full(range), split.interest());
  }

  @Override
  public double[] data(double[] measured, String origin) {
    return joint.data(measured, origin);
  }

  @Override
  public Diagnostics diagnostics() {
    return this;
  }

  @Override
  public int countedBins() {
    return joint.bins();
  }

  @Override
  public Optional<SaturatedModel> saturatedModel() {
    return Optional.of(new ProfiledSaturatedModel(joint, split));
  }

  /**
   * No number of events makes a Gaussian limit safe where rates that are not linear are profiled.
   */
  @Override
  public double effectiveEvents(double[] point) {
    return joint.linear ? joint.effectiveEvents(truth(point)) : Double.NaN;
  }

  @Override
  public List<Warning> warnings(Box range) {
    return joint.warnings(split.full(range));
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    joint.identify(fingerprint.add("profiled"));
    Arrays.stream(split.interest()).forEach(fingerprint::add);
    for (int axis : split.profiled()) {
      fingerprint.add(split.ranges().low(axis), split.ranges().high(axis), nominal[axis]);
    }
    if (fittedTo != null) {
      fingerprint.add(fittedTo);
    }
    if (worstCase) {
      fingerprint.add("worst case");
    }
  }
}
