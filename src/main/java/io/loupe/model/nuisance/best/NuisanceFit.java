package io.loupe.model.nuisance.best;

import io.loupe.model.Maximum;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.FitSummary;
import io.loupe.model.best.Scatter;
import io.loupe.model.best.YieldModel;
import io.loupe.model.nuisance.fit.Fit;
import io.loupe.model.nuisance.fit.Refit;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.Box;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The best fit of a model with nuisance parameters. */
public final class NuisanceFit implements BestFit {
  private static final long serialVersionUID = 1;

  private final LikelihoodTables tables;
  private final double[] data;
  private final Box range;
  private final Fit best;

  /** The slots of the parameters of interest, and then of the others in the order of the file. */
  private final int[] slots;

  private transient @Nullable FitSummariser summariser;

  /** Takes the best fit to some data within a range. */
  public NuisanceFit(LikelihoodTables tables, double[] data, Box range, Fit best) {
    this.tables = tables;
    this.data = data;
    this.range = range;
    this.best = best;
    slots =
        IntStream.concat(IntStream.range(0, tables.interest), Arrays.stream(tables.declared))
            .distinct()
            .toArray();
  }

  @Override
  public Maximum maximum() {
    return maximum(best);
  }

  private static Maximum maximum(Fit fit) {
    return new Maximum(fit.point(), -fit.cost);
  }

  @Override
  public FitSummary summary() {
    return summariser().summary(slots);
  }

  @Override
  public Scatter scatter() {
    return new Scatter(best.values, summariser().held::deviations);
  }

  private FitSummariser summariser() {
    if (summariser == null) {
      summariser = new FitSummariser(tables, data, range, best.values);
    }
    return summariser;
  }

  @Override
  public Optional<YieldModel> yieldModel() {
    return Optional.of(SampleYields.of(tables));
  }

  @Override
  public Optional<Maximum> refit(Map<Integer, Double> held) {
    Map<Integer, Double> bySlot = new HashMap<>();
    held.forEach((position, value) -> bySlot.put(slots[position], value));
    return Refit.of(tables, data, range, best.values, bySlot).map(NuisanceFit::maximum);
  }

  @Override
  public double refitCost() {
    return (double) tables.bins * tables.shared * Math.min(tables.bins, tables.shared)
        + tables.variables.length;
  }
}
