package io.loupe.model.nuisance;

import io.loupe.model.Diagnostics;
import io.loupe.model.SaturatedModel;
import io.loupe.model.nuisance.fit.Fit;
import io.loupe.model.nuisance.fit.ObservedLikelihood;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.numeric.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a model with nuisance parameters can tell of its fits. */
final class NuisanceDiagnostics implements Diagnostics {
  private final NuisanceModel model;
  private final LikelihoodTables tables;
  private final double[] reference;

  /** Takes positive rates near the nominal ones, against which a rate counts as negative. */
  NuisanceDiagnostics(NuisanceModel model, double[] reference) {
    this.model = model;
    this.reference = reference;
    tables = model.tables();
  }

  @Override
  public int countedBins() {
    return tables.bins;
  }

  @Override
  public boolean hasAuxiliaryData() {
    return Arrays.stream(tables.measured).anyMatch(i -> !tables.variables[i].fixed());
  }

  @Override
  public Optional<Misfit> misfit(double[] data, double[] best, int free) {
    return Optional.of(new ConstrainedSaturatedModel(model).misfit(data, best, free));
  }

  @Override
  public Optional<SaturatedModel> saturatedModel() {
    return Optional.of(new ConstrainedSaturatedModel(model));
  }

  @Override
  public Optional<BoundEffect> boundEffect(double[] data, Box range, List<double[]> points) {
    return new HeldByBounds(model, data, range, points).effect();
  }

  @Override
  public Optional<Predicate<double[]>> positiveRates(double[] data) {
    ObservedLikelihood likelihood = model.likelihood(data);
    return Optional.of(point -> hasPositiveRates(likelihood.fitAt(point)));
  }

  private boolean hasPositiveRates(Fit fit) {
    Rates rates = new Rates(tables);
    rates.evaluate(fit.values);
    return Double.isFinite(fit.cost)
        && IntStream.range(0, tables.bins)
            .allMatch(bin -> rates.total[bin] >= -1e-6 * reference[bin]);
  }
}
