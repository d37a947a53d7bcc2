package io.loupe.model.nuisance;

import io.loupe.model.BackgroundOnly;
import io.loupe.model.Counts;
import io.loupe.model.Diagnostics;
import io.loupe.model.Hypothesis;
import io.loupe.model.Maximum;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.model.NuisanceNames;
import io.loupe.model.NuisanceSpace;
import io.loupe.model.Parameter;
import io.loupe.model.best.BestFit;
import io.loupe.model.nuisance.best.NuisanceFit;
import io.loupe.model.nuisance.fit.ObservedLikelihood;
import io.loupe.model.nuisance.fit.ProfiledValues;
import io.loupe.model.nuisance.fit.Refit;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Numbers;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Poisson counts whose rates depend on nuisance parameters, as in a pyhf workspace or a Combine
 * datacard. A data set is one count for each bin, then the auxiliary measurements.
 */
public final class NuisanceModel implements Model, BestFit.Maker {
  private static final long serialVersionUID = 1;

  private final LikelihoodTables tables;
  private final Parameter[] parameters;

  /** The values given by the user, and NaN for the rest. */
  private final double[] chosen;

  private final NuisanceMode mode;
  private final @Nullable ProfiledValues profiled;
  private final double[] reference;

  NuisanceModel(LikelihoodTables tables, List<Parameter> parameters) {
    this.tables = tables;
    this.parameters = parameters.toArray(Parameter[]::new);
    chosen = new double[tables.variables.length];
    Arrays.fill(chosen, Double.NaN);
    mode = NuisanceMode.NOMINAL;
    profiled = null;
    double[] nominal = tables.expected(tables.nominal());
    reference = Arrays.stream(nominal).map(rate -> rate > 0 ? rate : 1).toArray();
  }

  private NuisanceModel(
      NuisanceModel base, double[] chosen, NuisanceMode mode, @Nullable ProfiledValues profiled) {
    tables = base.tables;
    parameters = base.parameters;
    reference = base.reference;
    this.chosen = chosen;
    this.mode = mode;
    this.profiled = profiled;
  }

  /** Returns a label for each of the counts that begin a data set. */
  public List<String> bins() {
    return List.of(tables.labels);
  }

  /**
   * Returns the model with other true values for some nuisance parameters. They take the place of
   * the nominal values in toys and Asimov data; the likelihood of given data stays as it is. A name
   * without an index, such as {@code stat} for {@code stat[0]} and {@code stat[1]}, sets them all.
   */
  @Override
  public NuisanceModel withValues(Map<String, Double> values) {
    return new NuisanceModel(this, ChosenValues.apply(tables, chosen, values), mode, profiled);
  }

  @Override
  public NuisanceNames nuisanceNames() {
    return new NuisanceNames(
        Arrays.stream(tables.declared)
            .filter(i -> i >= tables.interest)
            .mapToObj(i -> tables.variables[i].name())
            .toList(),
        tables.groups);
  }

  @Override
  public NuisanceModel frozen(Set<String> names) {
    Map<Integer, Double> values = new HashMap<>();
    for (int i = tables.interest; i < chosen.length; i++) {
      Variable variable = tables.variables[i];
      if (names.contains(variable.name())) {
        values.put(i, Double.isNaN(chosen[i]) ? variable.nominal() : chosen[i]);
      }
    }
    return new NuisanceModel(tables.frozen(values), parameters());
  }

  @Override
  public NuisanceModel drawing(NuisanceMode mode, double[] data) {
    ProfiledValues fitted =
        mode.profiles() && data.length > 0 ? new ProfiledValues(tables, data, bounds()) : null;
    return new NuisanceModel(this, chosen, mode, fitted);
  }

  @Override
  public boolean worstCase() {
    return mode == NuisanceMode.WORST_CASE && nuisanceSpace().isPresent();
  }

  @Override
  public Optional<NuisanceSpace> nuisanceSpace() {
    int[] free = FreeNuisances.of(tables);
    double[] data = profiled == null ? null : profiled.data();
    return free.length == 0
        ? Optional.empty()
        : Optional.of(new FreeNuisances(tables, free, this::truth, data, reference));
  }

  @Override
  public Hypothesis toysOfAnalysis(NuisanceMode mode, double[] data, double[] point) {
    return mode.profiles()
        ? new FrequentistToys(tables, likelihood(data).fitAt(point).values, reference)
        : measuredAs(data).drawing(mode, data).at(point);
  }

  /** Returns the model as someone would write it down who had these auxiliary measurements. */
  private NuisanceModel measuredAs(double[] data) {
    Variable[] variables = tables.variables.clone();
    for (int a = 0; a < tables.measured.length; a++) {
      int i = tables.measured[a];
      variables[i] = variables[i].measuredAs(data[tables.bins + a]);
    }
    return new NuisanceModel(tables.with(i -> variables[i]), parameters());
  }

  @Override
  public Diagnostics diagnostics() {
    return new NuisanceDiagnostics(this, reference);
  }

  @Override
  public BestFit bestFit(double[] data, Box range) {
    return new NuisanceFit(tables, data, range, likelihood(data).fitIn(range));
  }

  @Override
  public BestFit bestFit(double[] data, Box range, Maximum known) {
    return Refit.reaching(tables, data, known)
        .<BestFit>map(fit -> new NuisanceFit(tables, data, range, fit))
        .orElseGet(() -> bestFit(data, range));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(parameters);
  }

  @Override
  public boolean profiled() {
    return true;
  }

  @Override
  public Hypothesis at(double[] point) {
    double[] truth = truth(point);
    if (mode != NuisanceMode.PRIOR) {
      return new FrequentistToys(tables, truth, reference);
    }
    double[] centres = truth.clone();
    for (int i : tables.measured) {
      Constraint constraint = tables.variables[i].constraint();
      centres[i] = Double.isNaN(chosen[i]) ? constraint.estimate(constraint.observed()) : chosen[i];
    }
    return new PriorToys(tables, truth, centres);
  }

  @Override
  public ObservedLikelihood likelihood(double[] data) {
    return new ObservedLikelihood(tables, data, bounds());
  }

  @Override
  public double[] data(double[] measured, String origin) {
    Counts.check(measured, tables.bins, origin);
    double[] rates = tables.expected(tables.ordinary());
    Counts.checkPossible(measured, bin -> rates[bin] == 0, bin -> tables.labels[bin], origin);
    double[] data = Arrays.copyOf(measured, tables.dataLength());
    for (int a = 0; a < tables.measured.length; a++) {
      data[tables.bins + a] = tables.constraint(a).observed();
    }
    return data;
  }

  @Override
  public double[] measured(double[] toy) {
    return Arrays.copyOf(toy, tables.dataLength());
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    fingerprint.add("nuisances").add(tables.digest).add(mode.name());
    fingerprint.add(Arrays.stream(tables.declared).mapToDouble(i -> chosen[i]).toArray());
    if (profiled != null) {
      profiled.identify(fingerprint);
    }
  }

  @Override
  public Optional<BackgroundOnly> backgroundOnly() {
    return Optional.of(BackgroundProbe.describe(tables));
  }

  @Override
  public int edition() {
    return 2;
  }

  @Override
  public Optional<int[]> counts() {
    int[] drawn =
        IntStream.range(0, tables.dataLength())
            .filter(
                i -> i < tables.bins || !tables.variables[tables.measured[i - tables.bins]].fixed())
            .toArray();
    return mode != NuisanceMode.PRIOR && Arrays.stream(drawn).allMatch(tables::isCount)
        ? Optional.of(drawn)
        : Optional.empty();
  }

  /** Takes the nuisance values of the toys or the nominal ones, whichever give more signal. */
  @Override
  public double signalEvents(double mu) {
    double most = 0;
    for (double[] values : List.of(truth(new double[] {mu}), tables.nominal())) {
      double[] with = tables.expected(tables.moved(values, new double[] {mu}));
      double[] without = tables.expected(tables.moved(values, new double[] {0}));
      double[] added =
          IntStream.range(0, tables.bins).mapToDouble(b -> with[b] - without[b]).toArray();
      most =
          Arrays.stream(added).allMatch(s -> s >= 0)
              ? Math.max(most, Arrays.stream(added).sum())
              : Double.NaN;
    }
    return most;
  }

  @Override
  public double effectiveEvents(double[] point) {
    Rates rates = new Rates(tables);
    rates.evaluate(truth(point));
    rates.differentiate(rates.total);
    double[] slopes = new double[tables.interest * tables.bins];
    Arrays.setAll(slopes, i -> rates.slope(i % tables.bins, i / tables.bins));
    return Counts.effectiveEvents(rates.total, slopes);
  }

  @Override
  public List<Warning> warnings(Box range) {
    Rates rates = new Rates(tables);
    for (int end = 0; end < 2 * tables.interest; end++) {
      double[] values = tables.nominal();
      for (int axis = 0; axis < tables.interest; axis++) {
        values[axis] = axis == end / 2 && end % 2 == 1 ? range.high(axis) : range.low(axis);
      }
      rates.evaluate(values);
      for (int bin = 0; bin < tables.bins; bin++) {
        if (rates.total[bin] < -1e-12 * reference[bin]) {
          return List.of(
              ResultWarning.NEGATIVE_RATE.of(
                  ("The rate of bin %s is negative (%s) at %s = %s with nominal nuisance parameters."
                          + " Toys use %s, and so do fits that cannot make it positive."
                          + " Narrow --range, or merge that bin with a neighbour.")
                      .formatted(
                          tables.labels[bin],
                          Numbers.show(rates.total[bin]),
                          parameters[end / 2].name(),
                          Numbers.show(values[end / 2]),
                          tables.mean(bin, rates.total[bin]) == 0 ? "0" : "its absolute value")));
        }
      }
    }
    return List.of();
  }

  LikelihoodTables tables() {
    return tables;
  }

  private double[] truth(double[] point) {
    if (profiled != null) {
      return profiled.at(point);
    }
    double[] values = tables.moved(tables.nominal(), point);
    for (int i = tables.interest; i < values.length; i++) {
      values[i] = Double.isNaN(chosen[i]) ? values[i] : chosen[i];
    }
    return values;
  }

  Box bounds() {
    List<Box> sides =
        Arrays.stream(parameters).map(p -> Objects.requireNonNull(p.bounds())).toList();
    return new Box(
        sides.stream().mapToDouble(side -> side.low(0)).toArray(),
        sides.stream().mapToDouble(side -> side.high(0)).toArray());
  }
}
