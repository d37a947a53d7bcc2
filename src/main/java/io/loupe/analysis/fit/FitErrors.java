package io.loupe.analysis.fit;

import io.loupe.io.text.Suggest;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.FitSummary;
import io.loupe.model.best.FitSummary.Bin;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.statistic.TestStatistics;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The errors of a best fit.
 *
 * @param down the profile's error of each parameter of interest, below the best fit
 * @param up the same above it
 */
public record FitErrors(FitSummary summary, List<ProfileError> down, List<ProfileError> up)
    implements Serializable {

  /** A rate counts as 0 if the signal has cancelled all but this share of the background. */
  private static final double CANCELLED = 1e-4;

  /** Errors that differ by more than this factor do not describe one parabola. */
  private static final double FAR_APART = 2;

  public static FitErrors of(BestFit fit, TestStatistics statistics) {
    FitSummary summary = fit.summary();
    List<ProfileError> down = new ArrayList<>();
    List<ProfileError> up = new ArrayList<>();
    for (int axis = 0; axis < statistics.dimension(); axis++) {
      Estimate best = summary.interest().get(axis);
      double low = statistics.wraps(axis) ? best.value() - Math.PI : best.low();
      double high = statistics.wraps(axis) ? best.value() + Math.PI : best.high();
      down.add(ProfileError.towards(low, fit, axis, best.error(), Map.of()));
      up.add(ProfileError.towards(high, fit, axis, best.error(), Map.of()));
    }
    return new FitErrors(summary, down, up);
  }

  public List<Warning> warnings() {
    return Warning.all(
        IntStream.range(0, up.size())
            .mapToObj(this::ofParameter)
            .flatMap(Optional::stream)
            .toList(),
        ofHessian(),
        summary.bins().stream().filter(this::holdsFit).limit(1).map(FitErrors::ofRate).toList());
  }

  /** On a bound the Hessian is known to be a poor guide, and the result says so itself. */
  private Optional<Warning> ofParameter(int axis) {
    Estimate best = summary.interest().get(axis);
    if (Double.isNaN(down.get(axis).shift() + up.get(axis).shift())) {
      return Optional.of(
          FitWarning.REFIT_FAILED.of(
              "A fit along the profile of %s failed, so one of its errors is missing. Narrow --range."
                  .formatted(best.name())));
    }
    if (best.onBound()) {
      return Optional.empty();
    }
    if (Double.isInfinite(best.error())) {
      return Optional.of(
          FitWarning.FLAT_DIRECTION.of(
              ("The likelihood has no curvature along %s, so its Hessian error is infinite and other values may"
                      + " fit as well. Go by the profile's errors, and constrain or fix any parameter that can undo it.")
                  .formatted(best.name())));
    }
    if (differs(best.error(), down.get(axis)) && differs(best.error(), up.get(axis))) {
      return Optional.of(
          FitWarning.NOT_PARABOLIC.of(
              ("The likelihood is far from a parabola in %s, so the Hessian's errors mislead, in the yields too."
                      + " Go by the profile's errors, or by 'interval'.")
                  .formatted(best.name())));
    }
    return Optional.empty();
  }

  private static boolean differs(double error, ProfileError side) {
    double ratio = Math.abs(side.shift()) / error;
    return ratio > FAR_APART || (ratio < 1 / FAR_APART && !side.cut());
  }

  private List<Warning> ofHessian() {
    return summary.definite()
            || summary.interest().stream().anyMatch(best -> best.onBound() || !best.measured())
        ? List.of()
        : List.of(
            FitWarning.HESSIAN_NOT_DEFINITE.of(
                "The Hessian at the best fit is not positive definite, so errors and correlations come from Fisher's"
                    + " information. Compare them with the profile's errors, and look for empty bins or one-sided variations."));
  }

  private boolean holdsFit(Bin bin) {
    return summary.interest().stream().anyMatch(best -> best.value() < 0)
        && bin.background() > CANCELLED
        && Math.max(bin.observed(), bin.total()) < CANCELLED * bin.background();
  }

  private static Warning ofRate(Bin bin) {
    return FitWarning.RATE_HOLDS_FIT.of(
        ("The fit stops where a negative signal leaves no events in the empty bin %s. The likelihood has a kink"
                + " there, so errors and impacts say little. Use --asimov 1 for the expected ones.")
            .formatted(Suggest.quote(bin.label())));
  }
}
