package io.loupe.model.nuisance;

import io.loupe.model.ChannelBins;
import io.loupe.model.Deviance;
import io.loupe.model.Deviance.Term;
import io.loupe.model.Diagnostics.Misfit;
import io.loupe.model.FitFreedom;
import io.loupe.model.Hypothesis;
import io.loupe.model.SaturatedModel;
import io.loupe.model.nuisance.fit.ToyBestFit;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The saturated model of counts and auxiliary data. The constraint of a fixed parameter is left
 * out: toys draw its datum, but that says nothing of the fit.
 */
final class ConstrainedSaturatedModel implements SaturatedModel {
  /** The greatest mean deviance of a Poisson count, which it has near 1.3 expected events. */
  private static final double MOST_PER_COUNT = 1.16;

  private final NuisanceModel model;
  private final LikelihoodTables tables;

  /** The auxiliary data of the parameters that are not fixed. */
  private final int[] constraints;

  ConstrainedSaturatedModel(NuisanceModel model) {
    this.model = model;
    tables = model.tables();
    constraints =
        IntStream.range(0, tables.measured.length)
            .filter(a -> !tables.variables[tables.measured[a]].fixed())
            .toArray();
  }

  @Override
  public Deviance deviance(double[] data, double[] best, Box range) {
    double[] values = model.likelihood(data).fitAt(best).values;
    List<Term> terms = terms(data, values);
    double[] low = Arrays.stream(tables.variables).mapToDouble(Variable::low).toArray();
    double[] high = Arrays.stream(tables.variables).mapToDouble(Variable::high).toArray();
    for (int axis = 0; axis < tables.interest; axis++) {
      low[axis] = range.low(axis);
      high[axis] = range.high(axis);
    }
    // A constrained parameter alone moves its own term, so only the others can be redundant.
    int absorbed = 0;
    for (int k = 0; k < constraints.length; k++) {
      int i = tables.measured[constraints[k]];
      if (values[i] > low[i] && values[i] < high[i] && terms.get(tables.bins + k).varies()) {
        absorbed++;
      }
      high[i] = low[i];
    }
    List<Term> bins = terms.subList(0, tables.bins);
    return new Deviance(
        terms, absorbed + FitFreedom.rank(tables::expected, values, new Box(low, high), bins));
  }

  @Override
  public double[] termsOfToy(Hypothesis source, double[] toy, Box range) {
    double[] values = ToyBestFit.values(source.likelihood(toy), range);
    return termValues(toy, values, tables.expected(values));
  }

  /** Sets the deviance beside its mean under the model, or more than that where counts are few. */
  Misfit misfit(double[] data, double[] best, int freeOfInterest) {
    double[] values = model.likelihood(data).fitAt(best).values;
    Deviance deviance = new Deviance(terms(data, values), freeOfInterest + freeNuisances(values));
    double degrees = -deviance.absorbed();
    for (Term term : deviance.terms()) {
      // Williams' correction is 1/(6ν) for large ν; 1/(4ν) stays above the truth for any.
      degrees += term.poisson() ? Math.min(MOST_PER_COUNT, 1 + 0.25 / term.expected()) : 1;
    }
    return new Misfit(deviance.value(), Math.max(1, degrees), deviance.largest().describe());
  }

  /** A parameter that a bound holds absorbs nothing. */
  private int freeNuisances(double[] values) {
    return (int)
        IntStream.range(tables.interest, values.length)
            .filter(i -> values[i] > tables.variables[i].low())
            .filter(i -> values[i] < tables.variables[i].high())
            .count();
  }

  private List<Term> terms(double[] data, double[] values) {
    double[] mean = tables.expected(values);
    double[] added = termValues(data, values, mean);
    List<Term> terms = new ArrayList<>();
    for (ChannelBins channel : tables.channels) {
      for (int i = channel.first(); i < channel.first() + channel.bins(); i++) {
        terms.add(new Term(tables.labels[i], channel.name(), true, data[i], mean[i], added[i]));
      }
    }
    for (int a : constraints) {
      int i = tables.bins + a;
      String name = tables.variables[tables.measured[a]].name();
      terms.add(new Term(name, null, tables.isCount(i), data[i], mean[i], added[terms.size()]));
    }
    return List.copyOf(terms);
  }

  private double[] termValues(double[] data, double[] values, double[] mean) {
    double[] terms = new double[tables.bins + constraints.length];
    for (int bin = 0; bin < tables.bins; bin++) {
      terms[bin] = Deviance.ofCount(data[bin], mean[bin]);
    }
    for (int k = 0; k < constraints.length; k++) {
      int a = constraints[k];
      terms[tables.bins + k] =
          Math.abs(
              tables.constraint(a).deviance(data[tables.bins + a], values[tables.measured[a]]));
    }
    return terms;
  }
}
