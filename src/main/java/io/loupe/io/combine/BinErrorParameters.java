package io.loupe.io.combine;

import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Roots;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The parameters of autoMCStats, chosen as in CMSHistErrorPropagator::setupBinPars. */
final class BinErrorParameters {
  private static final double TAIL = Normal.tail(RowType.BOUND);
  private static final double TOLERANCE = 1e-9;

  /** Lets one simulated event count as one, in spite of rounding. */
  private static final double NEARLY_ONE = 0.999;

  /** A column at the starting values. Its yields and errors are yet to be scaled by its factor. */
  private record Contribution(
      DatacardColumns.Column column,
      Sample sample,
      double factor,
      double[] yields,
      double[] errors) {}

  private final ModelBuilder builder;
  private final List<Sample> samples;
  private final double[] factors;
  private final List<String> names = new ArrayList<>();

  /** Takes the sample of each column, and the product of its factors at the starting values. */
  BinErrorParameters(ModelBuilder builder, List<Sample> samples, double[] factors) {
    this.builder = builder;
    this.samples = samples;
    this.factors = factors;
  }

  List<String> names() {
    return names;
  }

  void add(ShapeChannel channel, AutoMcStats.Setting setting) {
    List<Contribution> processes = channel.columns.stream().map(this::process).toList();
    List<Contribution> counted =
        processes.stream().filter(p -> setting.includesSignal() || !p.column().signal()).toList();
    for (int bin = 0; bin < channel.bins.bins(); bin++) {
      builder.floorBin(channel.bins.first() + bin);
      double total = 0;
      double variance = 0;
      for (Contribution process : counted) {
        total += process.factor() * process.yields()[bin];
        variance += Math.pow(process.factor() * process.errors()[bin], 2);
      }
      if (variance == 0 || setting.threshold() < 0) {
        continue;
      }
      String name = "prop_bin%s_bin%s".formatted(channel.bins.name(), bin);
      if (effectiveEvents(total, Math.sqrt(variance)) > setting.threshold()) {
        builder.addBinError(normal(name), channel.bins.first() + bin);
      } else {
        for (Contribution process : processes) {
          addOwn(name + "_" + process.column().process(), process, bin, setting.threshold());
        }
      }
    }
  }

  private Contribution process(ShapeColumn shape) {
    int index = shape.column.index();
    double[] errors = shape.errors();
    Sample sample = samples.get(index).withErrors(errors);
    return new Contribution(shape.column, sample, factors[index], shape.atRest(), errors);
  }

  private void addOwn(String name, Contribution process, int bin, double threshold) {
    double yield = process.yields()[bin];
    double error = process.errors()[bin];
    if (error == 0) {
      return;
    }
    double events = effectiveEvents(yield, error);
    if (yield >= NEARLY_ONE * error && events <= threshold) {
      process.sample().timesInBin(poisson(name, events), bin);
    } else {
      process.sample().addsInBin(normal(name), bin, error);
    }
  }

  private static double effectiveEvents(double yield, double error) {
    return Math.floor(0.5 + yield * yield / (error * error));
  }

  private int normal(String name) {
    return add(RowType.LOG_NORMAL.variable(name));
  }

  /** A factor about 1, within Garwood's interval at the usual bound. */
  private int poisson(String name, double events) {
    double low =
        Roots.edge(x -> RegularizedGamma.P.value(events, x * events) >= TAIL, 1, 0, TOLERANCE);
    double high =
        Roots.edge(
            x -> RegularizedGamma.Q.value(events + 1, x * events) >= TAIL, 1, 100, TOLERANCE);
    return add(new Variable(name, 1, low, high, Constraint.poisson(events, events)));
  }

  private int add(Variable variable) {
    names.add(variable.name());
    return builder.addVariable(variable);
  }
}
