package io.loupe.model.nuisance.fit;

import io.loupe.model.FitFailure;
import io.loupe.model.Maximum;
import io.loupe.model.nuisance.fit.Fitter.Start;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.numeric.Box;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits that follow the best one, and so need no search from several starts. */
public final class Refit {
  /** Two fits whose costs differ by less than this have found the same minimum. */
  private static final double SAME_COST = 1e-8;

  private Refit() {}

  /** Returns the fit at a known maximum, if one fit from the nominal values gets as high. */
  public static Optional<Fit> reaching(LikelihoodTables tables, double[] data, Maximum known) {
    double[] start = tables.moved(tables.nominal(), known.point());
    return Optional.ofNullable(
            new RestartingFitter(tables).on(data).fit(start, Start.COLD, null, Fitter.TIGHT))
        .filter(fit -> Math.abs(fit.cost + known.logLikelihood()) < SAME_COST);
  }

  /**
   * Fits with some parameters moved and held, from the best fit and only if that fails from several
   * starts. The cost is infinite if the data are impossible, and the result is empty if no fit
   * converges.
   *
   * @param held values by the parameter's slot
   */
  public static Optional<Fit> of(
      LikelihoodTables tables, double[] data, Box range, double[] best, Map<Integer, Double> held) {
    double[] start = best.clone();
    Variable[] variables = tables.variables.clone();
    Box box = range;
    for (Map.Entry<Integer, Double> entry : held.entrySet()) {
      int i = entry.getKey();
      double value = entry.getValue();
      start[i] = value;
      variables[i] =
          new Variable(variables[i].name(), value, value, value, variables[i].constraint());
      box = i < tables.interest ? box.with(i, value, value) : box;
    }
    LikelihoodTables narrowed = tables.with(i -> variables[i]);
    RestartingFitter fitter = new RestartingFitter(narrowed).on(data);
    Fit near = fitter.fit(start, Start.WARM, box, Fitter.TIGHT);
    if (near != null) {
      return Optional.of(near);
    }
    try {
      return Optional.of(
          new MultistartFitter(narrowed, fitter).best(List.of(narrowed.nominal(), start), box));
    } catch (FitFailure e) {
      return Optional.empty();
    }
  }
}
