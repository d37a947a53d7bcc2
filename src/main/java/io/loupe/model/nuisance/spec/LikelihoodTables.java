package io.loupe.model.nuisance.spec;

import io.loupe.model.ChannelBins;
import io.loupe.model.nuisance.spec.ModelBuilder.Derived;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
  final Derived[] formulas;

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

    Tables tables = new Tables(order);
    parts.samples.forEach(tables::add);
    firstCellOfSample = tables.firstCell.add(tables.cells).build().toArray();
    sampleNames = tables.names.toArray(String[]::new);
    cellBin = tables.bin.build().toArray();
    cellNominal = tables.nominal.build().toArray();
    firstFactorOfCell = tables.firstFactor.add(tables.factors).build().toArray();
    factorSlot = tables.slot.build().toArray();
    scalings = tables.scalings();
    shifts =
        tables.shifts.entrySet().stream()
            .map(entry -> new Shift(entry.getKey(), entry.getValue()))
            .toArray(Shift[]::new);
    affine = isAffine();
    linear =
        scalings.length + shifts.length + formulas.length == 0
            && IntStream.range(0, cellBin.length)
                .allMatch(cell -> firstFactorOfCell[cell + 1] - firstFactorOfCell[cell] < 2);
  }

  private LikelihoodTables(LikelihoodTables base, Variable[] variables) {
    this.variables = variables;
    digest = base.digest;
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
    formulas = base.formulas;
    affine = base.affine;
    linear = base.linear;
  }

  /** Returns a copy to fit or draw with, whose parameters have other bounds or central values. */
  public LikelihoodTables with(IntFunction<Variable> variable) {
    return new LikelihoodTables(
        this, IntStream.range(0, variables.length).mapToObj(variable).toArray(Variable[]::new));
  }

  public double[] nominal() {
    return Arrays.stream(variables).mapToDouble(Variable::nominal).toArray();
  }

  /** Returns the parameters of the scalings and shifts. One may occur more than once. */
  public int[] interpolated() {
    return IntStream.concat(
            Arrays.stream(scalings).mapToInt(scaling -> scaling.parameter),
            Arrays.stream(shifts).mapToInt(shift -> shift.parameter))
        .toArray();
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
      mean[bin] = Math.abs(rates.total[bin]);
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
    return Arrays.stream(scalings).allMatch(scaling -> scaling.parameter >= interest)
        && Arrays.stream(shifts).allMatch(shift -> shift.parameter >= interest)
        && Arrays.stream(measured).allMatch(i -> i >= interest)
        && Arrays.stream(formulas)
            .flatMapToInt(f -> Arrays.stream(f.arguments()))
            .allMatch(i -> i >= interest);
  }

  /** The tables while they grow. */
  private static final class Tables {
    final IntStream.Builder firstCell = IntStream.builder();
    final IntStream.Builder bin = IntStream.builder();
    final DoubleStream.Builder nominal = DoubleStream.builder();
    final IntStream.Builder firstFactor = IntStream.builder();
    final IntStream.Builder slot = IntStream.builder();
    final Map<Integer, List<Shift.Entry>> shifts = new TreeMap<>();
    final Map<Scaling.Kind, Map<Integer, List<Scaling.Entry>>> variations = new TreeMap<>();
    final List<String> names = new ArrayList<>();
    final ParameterOrder order;
    int samples;
    int cells;
    int factors;

    Tables(ParameterOrder order) {
      this.order = order;
    }

    void add(Sample sample) {
      Map<Integer, List<Integer>> slotsOfBin = new HashMap<>();
      for (Sample.Factor factor : sample.factors) {
        slotsOfBin
            .computeIfAbsent(factor.bin(), b -> new ArrayList<>())
            .add(order.slot(factor.handle()));
      }
      int first = cells;
      for (int b = 0; b < sample.nominal.length; b++) {
        if (sample.fills(b)) {
          firstFactor.add(factors);
          addFactors(slotsOfBin.getOrDefault(Sample.EVERY_BIN, List.of()));
          addFactors(slotsOfBin.getOrDefault(b, List.of()));
          addCell(sample, b);
        }
      }
      if (cells > first) {
        for (Sample.Variation variation : sample.variations) {
          variations
              .computeIfAbsent(variation.kind(), kind -> new TreeMap<>())
              .computeIfAbsent(order.slot(variation.handle()), i -> new ArrayList<>())
              .add(new Scaling.Entry(samples, variation.down(), variation.up()));
        }
        firstCell.add(first);
        names.add(sample.name);
        samples++;
      }
    }

    private void addFactors(List<Integer> slots) {
      slots.forEach(slot::add);
      factors += slots.size();
    }

    private void addCell(Sample sample, int b) {
      double yield = sample.nominal[b];
      for (Sample.Shape shape : sample.shapes) {
        if (sample.moves(shape, b)) {
          shifts
              .computeIfAbsent(order.slot(shape.handle()), i -> new ArrayList<>())
              .add(new Shift.Entry(cells, shape.down()[b] - yield, shape.up()[b] - yield));
        }
      }
      bin.add(sample.firstBin + b);
      nominal.add(yield);
      cells++;
    }

    Scaling[] scalings() {
      List<Scaling> all = new ArrayList<>();
      variations.forEach(
          (kind, ofKind) -> ofKind.forEach((i, entries) -> all.add(new Scaling(i, kind, entries))));
      return all.toArray(Scaling[]::new);
    }
  }
}
