package io.loupe.model.nuisance.spec;

import io.loupe.InputException;
import io.loupe.model.ChannelBins;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Numbers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the bins, parameters and samples that a reader finds, and makes tables of them. */
public final class ModelBuilder {
  /** The most parameters of all kinds. */
  public static final int MOST_PARAMETERS = 1_000_000;

  /** The most pairs of a yield and something that modifies it. */
  public static final long MOST_EFFECTS = 20_000_000;

  /** Keeps counts below 2⁵³, up to which a double holds every whole number. */
  private static final double LARGEST_RATE = 1e15;

  /** A formula, and the handles or slots of its arguments. */
  record Derived(Formula formula, int[] arguments) implements Serializable {}

  final String origin;
  final List<String> bins = new ArrayList<>();
  final List<ChannelBins> channels = new ArrayList<>();
  final Map<String, List<String>> groups = new LinkedHashMap<>();
  final List<Variable> variables = new ArrayList<>();
  final List<Derived> formulas = new ArrayList<>();
  final List<Sample> samples = new ArrayList<>();
  final BitSet floored = new BitSet();

  /** The handle of each bin's {@link BarlowBeeston} parameter. */
  final SortedMap<Integer, Integer> binErrors = new TreeMap<>();

  /** Starts a model. Messages begin with {@code origin}. */
  public ModelBuilder(String origin) {
    this.origin = origin;
  }

  /** Adds a channel of one bin, and returns its position in the data. */
  public int addBin(String label) {
    return addChannel(label, 1, null, "");
  }

  /** Adds a channel, and returns the position of its first bin. See {@link ChannelBins}. */
  public int addChannel(String name, int count, double @Nullable [] edges, String axis) {
    ChannelBins channel = new ChannelBins(name, bins.size(), count, edges, axis);
    channels.add(channel);
    IntStream.range(0, count).mapToObj(channel::label).forEach(bins::add);
    return channel.first();
  }

  /** Gives a name to some parameters, by which the user can choose them together. */
  public void addGroup(String name, List<String> parameters) {
    groups.put(name, List.copyOf(parameters));
  }

  /** Adds a parameter, and returns its handle. Auxiliary data follow the order of these calls. */
  public int addVariable(Variable variable) {
    if (variables.size() == MOST_PARAMETERS) {
      throw new InputException(
          "%s has more than %s parameters, which is the limit; merge bins or prune modifiers"
              .formatted(origin, MOST_PARAMETERS));
    }
    variables.add(variable);
    return variables.size() - 1;
  }

  /** Adds a formula of parameters and earlier formulas, and returns its handle. */
  public int addFormula(Formula formula, int[] arguments) {
    formulas.add(new Derived(formula, arguments.clone()));
    return -formulas.size();
  }

  public Sample addSample(int firstBin, double... nominal) {
    Sample sample = new Sample(firstBin, nominal);
    samples.add(sample);
    return sample;
  }

  /** Lets a bin's rate stop at 0, where otherwise a negative rate is not allowed. */
  public void floorBin(int bin) {
    floored.set(bin);
  }

  /**
   * Adds a parameter times the error of all samples to a bin's rate, and floors it. The parameter
   * must have a unit normal constraint, and do nothing else.
   */
  public void addBinError(int handle, int bin) {
    binErrors.put(bin, handle);
    floorBin(bin);
  }

  /** Returns the product of each sample's factors, at the nominal values but for some handles. */
  public double[] factorsAt(Map<Integer, Double> values) {
    // Each sample becomes one cell of one event, whose yield is that product.
    ModelBuilder probe = new ModelBuilder(origin);
    probe.addBin("");
    probe.variables.addAll(variables);
    probe.formulas.addAll(formulas);
    for (Sample sample : samples) {
      Sample one = probe.addSample(0, 1);
      sample.factors.stream().filter(f -> f.bin() == Sample.EVERY_BIN).forEach(one.factors::add);
      one.variations.addAll(sample.variations);
    }
    ParameterOrder order = new ParameterOrder(probe, new int[0]);
    LikelihoodTables tables = new LikelihoodTables(probe, order);
    double[] x = tables.nominal();
    values.forEach((handle, value) -> x[order.slot(handle)] = value);
    Rates rates = new Rates(tables);
    rates.evaluate(x);
    return rates.cellFactor;
  }

  public String origin() {
    return origin;
  }

  /** Returns the label of each bin so far. */
  public List<String> bins() {
    return List.copyOf(bins);
  }

  /**
   * Checks the likelihood and returns its tables, given the handles of the parameters of interest.
   */
  public LikelihoodTables tables(int... interest) {
    checkSize();
    LikelihoodTables tables = new LikelihoodTables(this, new ParameterOrder(this, interest));
    Rates rates = new Rates(tables);
    rates.evaluate(tables.nominal());
    for (int bin = 0; bin < bins.size(); bin++) {
      if (!(Math.abs(rates.total[bin]) <= LARGEST_RATE)) {
        throw new InputException(
            ("%s: %s expects %s events at the initial values of the parameters; correct its yields"
                    + " or those values, so that it expects a number up to 1e15")
                .formatted(origin, bins.get(bin), Numbers.show(rates.total[bin])));
      }
    }
    return tables;
  }

  private void checkSize() {
    long effects = 0;
    for (Sample sample : samples) {
      long whole = sample.factors.stream().filter(f -> f.bin() == Sample.EVERY_BIN).count();
      effects += (1 + whole + sample.shapes.size() + sample.morphs.size()) * sample.nominal.length;
    }
    if (effects > MOST_EFFECTS) {
      throw new InputException(
          "%s has %s pairs of a yield and a modifier, and the limit is %s; merge bins or samples"
              .formatted(origin, effects, MOST_EFFECTS));
    }
  }

  /** Returns a hash of all that decides the likelihood. Names and edges do not. */
  String digest(int[] interest) {
    Fingerprint hash = new Fingerprint().add(bins.size(), variables.size(), samples.size());
    hash.add(Arrays.stream(interest).asDoubleStream().toArray());
    for (Variable variable : variables) {
      Constraint constraint = variable.constraint();
      hash.add(constraint.kind().name()).add(constraint.observed(), constraint.scale());
      if (constraint.split()) {
        hash.add("split").add(constraint.scaleAbove());
      }
      hash.add(variable.nominal(), variable.low(), variable.high());
    }
    for (Derived derived : formulas) {
      derived.formula().identify(hash);
      hash.add(Arrays.stream(derived.arguments()).asDoubleStream().toArray());
    }
    samples.forEach(sample -> sample.identify(hash));
    floored.stream().forEach(bin -> hash.add("floored").add(bin, binErrors.getOrDefault(bin, -1)));
    return hash.hex();
  }
}
