package io.loupe.output.fit;

import io.loupe.analysis.fit.FitErrors;
import io.loupe.analysis.fit.NameList;
import io.loupe.analysis.fit.ProfileError;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.numeric.Numbers;
import io.loupe.output.Sections;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import java.util.List;
import java.util.function.Predicate;

/** The errors of the parameters of interest, and what must be said about all errors. */
record ErrorSection(FitErrors errors) {
  void addTo(Result result) {
    List<Estimate> interest = errors.summary().interest();
    result.put(
        "best_fit_error", Sections.point(interest.stream().mapToDouble(Estimate::error).toArray()));
    result.put(
        "profile_error",
        new JsonObject().with("down", shifts(errors.down())).with("up", shifts(errors.up())));
    result.put("covariance", errors.summary().definite() ? "hessian" : "fisher");
    for (int axis = 0; axis < interest.size(); axis++) {
      addHeadline(result, interest.get(axis), errors.down().get(axis), errors.up().get(axis));
    }
    if (!errors.summary().definite()) {
      result.note("The Hessian is not positive definite, so Fisher's information takes its place.");
    }
    noteOf(
        result,
        Estimate::onBound,
        "On a bound, and held there for the errors of the other parameters and of the yields: %s.");
    noteOf(
        result,
        e -> Double.isInfinite(e.error()),
        "With an infinite error, since the likelihood has no curvature there: %s.");
  }

  private static Object shifts(List<ProfileError> side) {
    return Sections.point(side.stream().mapToDouble(ProfileError::shift).toArray());
  }

  private static void addHeadline(
      Result result, Estimate best, ProfileError down, ProfileError up) {
    result.headline(
        "Error of " + best.name(),
        "± " + Numbers.show(best.error(), 4),
        "Hessian; the profile gives %s %s".formatted(side("+", up), side("−", down)));
    if (down.cut() || up.cut()) {
      result.note("An error of the profile that is marked * only reaches the end of the range.");
    }
  }

  private static String side(String sign, ProfileError error) {
    return sign + Numbers.show(Math.abs(error.shift()), 4) + (error.cut() ? "*" : "");
  }

  private void noteOf(Result result, Predicate<Estimate> test, String sentence) {
    List<String> names = errors.summary().all().stream().filter(test).map(Estimate::name).toList();
    if (!names.isEmpty()) {
      result.note(sentence.formatted(NameList.of(names)));
    }
  }
}
