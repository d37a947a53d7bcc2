package io.loupe.model.nuisance.spec;

import io.loupe.model.ChannelBins;
import io.loupe.model.nuisance.spec.ModelBuilder.Derived;
import io.loupe.numeric.Fingerprint;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A likelihood as flat tables, with parameters in the order of {@link ParameterOrder}. A cell is
 * one sample in one bin; cells that are always empty are left out.
 */
public final class LikelihoodTables implements Serializable {
  private static final long serialVersionUID = 1;

  public final String digest;
  public final String[] labels;
  public final List<ChannelBins> channels;

  /** The names of the parameters in each of the file's groups. */
  public final Map<String, List<String>> groups;

  /** The process of each sample. */
  public final String[] sampleNames;

  public final int bins;
  public final Variable[] variables;

  /** The ends of the first three blocks of parameters. */
  public final int interest;

  public final int dense;
  public final int shared;
  public final int[] localBin;

  /** The parameters in the order of the file. */
  public final int[] declared;

  /** The parameter that each auxiliary datum measures. */
  public final int[] measured;

  public final int[] firstCellOfSample;
  public final int[] cellBin;
  final double[] cellNominal;
  public final int[] firstFactorOfCell;
  public final int[] factorSlot;
  public final Scaling[] scalings;
  final Shift[] shifts;
  final MorphTable[] morphs;
  final BarlowBeeston[] binErrors;
  final Derived[] formulas;

  /** For each bin, whether a negative rate counts as 0, and not as its absolute value. */
  public final boolean[] floored;

  /** Whether every rate is b + Σ μ·s in the parameters of interest, and nothing constrains them. */
  public final boolean affine;

  /** Whether every rate is linear in all parameters together. */
  public final boolean linear;

  LikelihoodTables(ModelBuilder parts, ParameterOrder order) {
    digest = parts.digest(order.interest);
    labels = parts.bins.toArray(String[]::new);
    bins = labels.length;
    channels = List.copyOf(parts.channels);
    groups = Collections.unmodifiableMap(new LinkedHashMap<>(parts.groups));
    variables =
        Arrays.stream(order.handleAt).mapToObj(parts.variables::get).toArray(Variable[]::new);
    interest = order.interest.length;
    dense = order.dense;
    shared = order.shared;
    localBin = IntStream.range(0, variables.length).map(order::bin).toArray();
    declared = IntStream.range(0, variables.length).map(order::slot).toArray();
    measured = Arrays.stream(declared).filter(i -> variables[i].constraint().measured()).toArray();
    formulas =
        parts.formulas.stream()
            .map(f -> new Derived(f.formula(), order.slots(f.arguments())))
            .toArray(Derived[]::new);

    GrowingTables tables = new GrowingTables(order);
    parts.samples.forEach(tables::add);
    firstCellOfSample = tables.firstCell.add(tables.cells).build().toArray();
    sampleNames = tables.names.toArray(String[]::new);
    cellBin = tables.bin.build().toArray();
    cellNominal = tables.nominal.build().toArray();
    firstFactorOfCell = tables.firstFactor.add(tables.factors).build().toArray();
    factorSlot = tables.slot.build().toArray();
    scalings = tables.scalings();
    shifts = tables.shifts();
    morphs = tables.morphs.toArray(MorphTable[]::new);
    int[] datum = new int[variables.length];
    IntStream.range(0, measured.length).forEach(a -> datum[measured[a]] = bins + a);
    List<BarlowBeeston> errors = new ArrayList<>();
    parts.binErrors.forEach(
        (bin, handle) ->
            errors.add(tables.binError(order.slot(handle), bin, datum[order.slot(handle)])));
    binErrors = errors.toArray(BarlowBeeston[]::new);
    floored = new boolean[bins];
    parts.floored.stream().forEach(bin -> floored[bin] = true);
    affine = isAffine();
    linear =
        scalings.length + shifts.length + morphs.length + binErrors.length + formulas.length == 0
            && IntStream.range(0, cellBin.length)
                .allMatch(cell -> firstFactorOfCell[cell + 1] - firstFactorOfCell[cell] < 2);
  }

  private LikelihoodTables(LikelihoodTables base, Variable[] variables, String digest) {
    this.variables = variables;
    this.digest = digest;
    labels = base.labels;
    channels = base.channels;
    groups = base.groups;
    sampleNames = base.sampleNames;
    bins = base.bins;
    interest = base.interest;
    dense = base.dense;
    shared = base.shared;
    localBin = base.localBin;
    declared = base.declared;
    measured = base.measured;
    firstCellOfSample = base.firstCellOfSample;
    cellBin = base.cellBin;
    cellNominal = base.cellNominal;
    firstFactorOfCell = base.firstFactorOfCell;
    factorSlot = base.factorSlot;
    scalings = base.scalings;
    shifts = base.shifts;
    morphs = base.morphs;
    binErrors = base.binErrors;
    floored = base.floored;
    formulas = base.formulas;
    affine = base.affine;
    linear = base.linear;
  }

  /** Returns a copy to fit or draw with, whose parameters have other bounds or central values. */
  public LikelihoodTables with(IntFunction<Variable> variable) {
    return new LikelihoodTables(
        this,
        IntStream.range(0, variables.length).mapToObj(variable).toArray(Variable[]::new),
        digest);
  }

  /** Returns another likelihood, in which some parameters are fixed at given values. */
  public LikelihoodTables frozen(Map<Integer, Double> values) {
    Variable[] changed = variables.clone();
    Fingerprint hash = new Fingerprint().add(digest).add("frozen");
    new TreeMap<>(values)
        .forEach(
            (i, value) -> {
              changed[i] =
                  new Variable(variables[i].name(), value, value, value, variables[i].constraint());
              hash.add(i, value);
            });
    return new LikelihoodTables(this, changed, hash.hex());
  }

  public double[] nominal() {
    return Arrays.stream(variables).mapToDouble(Variable::nominal).toArray();
  }

  /** Returns the parameters of the scalings, shifts and morphs. */
  public int[] interpolated() {
    return Stream.of(
            Arrays.stream(scalings).mapToInt(scaling -> scaling.parameter),
            Arrays.stream(shifts).mapToInt(shift -> shift.parameter),
            Arrays.stream(morphs).flatMapToInt(morph -> Arrays.stream(morph.parameters)))
        .flatMapToInt(parameters -> parameters)
        .distinct()
        .toArray();
  }

  /** Returns for each parameter the largest k of a term SmoothAbs(k·x), and at least 1. */
  public double[] sharpness() {
    double[] sharpest = new double[variables.length];
    Arrays.fill(sharpest, 1);
    for (MorphTable morph : morphs) {
      for (int r = 0; r < morph.parameters.length; r++) {
        sharpest[morph.parameters[r]] = Math.max(sharpest[morph.parameters[r]], morph.sharpness[r]);
      }
    }
    return sharpest;
  }

  /** Returns the mean count of a bin whose rate may be negative. */
  public double mean(int bin, double rate) {
    return floored[bin] && rate < Morphing.FLOOR ? 0 : Math.abs(rate);
  }

  /** Returns the length of a data set: the counts, then the auxiliary data. */
  public int dataLength() {
    return bins + measured.length;
  }

  /** Whether an entry of a data set is a Poisson count. */
  public boolean isCount(int entry) {
    return entry < bins || constraint(entry - bins).kind() == Constraint.Kind.POISSON;
  }

  public Constraint constraint(int auxiliary) {
    return variables[measured[auxiliary]].constraint();
  }

  /** Returns the Asimov data for values of all parameters. */
  public double[] expected(double[] values) {
    Rates rates = new Rates(this);
    rates.evaluate(values);
    double[] mean = new double[dataLength()];
    for (int bin = 0; bin < bins; bin++) {
      mean[bin] = mean(bin, rates.total[bin]);
    }
    for (int a = 0; a < measured.length; a++) {
      mean[bins + a] = constraint(a).expected(values[measured[a]]);
    }
    return mean;
  }

  /** Returns values near the nominal ones that are special in no way, so that few rates are 0. */
  public double[] ordinary() {
    double[] values = nominal();
    for (int i = 0; i < values.length; i++) {
      double nudge = 0.1 + 0.01 * Math.sin(i);
      double above = variables[i].clamp(values[i] + nudge);
      values[i] = above != values[i] ? above : variables[i].clamp(values[i] - nudge);
    }
    return values;
  }

  /** Returns a copy of all the values, with those of interest replaced. */
  public double[] moved(double[] values, double[] point) {
    double[] moved = values.clone();
    System.arraycopy(point, 0, moved, 0, interest);
    return moved;
  }

  private boolean isAffine() {
    for (int cell = 0; cell < cellBin.length; cell++) {
      int degree = 0;
      for (int f = firstFactorOfCell[cell]; f < firstFactorOfCell[cell + 1]; f++) {
        degree += factorSlot[f] < interest ? 1 : 0;
      }
      if (degree > 1) {
        return false;
      }
    }
    return binErrors.length == 0
        && Arrays.stream(interpolated()).allMatch(i -> i >= interest)
        && Arrays.stream(measured).allMatch(i -> i >= interest)
        && Arrays.stream(formulas)
            .flatMapToInt(f -> Arrays.stream(f.arguments()))
            .allMatch(i -> i >= interest);
  }
}
