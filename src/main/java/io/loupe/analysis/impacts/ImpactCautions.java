package io.loupe.analysis.impacts;

import io.loupe.analysis.fit.FitErrors;
import io.loupe.analysis.fit.FitWarning;
import io.loupe.analysis.fit.NameList;
import io.loupe.analysis.fit.ProfileError;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What a user must be told about impacts before quoting them. */
record ImpactCautions(FitErrors errors, List<Impact> impacts) {
  /** A refit within this share of the range from one of its ends was stopped there. */
  private static final double AT_END = 1e-12;

  Warning ofExtension() {
    Estimate best = errors.summary().interest().get(0);
    return FitWarning.RANGE_EXTENDED.of(
        ("The default range of %s ends at 0, within 1σ of the best fit, and would cut the impacts."
                + " So they and the best fit are for the range %s. Give --range to choose another.")
            .formatted(best.name(), Box.of(best.low(), best.high())));
  }

  List<Warning> ofRange() {
    List<Warning> warnings = new ArrayList<>();
    for (int axis = 0; axis < errors.up().size(); axis++) {
      Estimate best = errors.summary().interest().get(axis);
      cut(axis, best.low(), errors.down().get(axis)).ifPresent(warnings::add);
      cut(axis, best.high(), errors.up().get(axis)).ifPresent(warnings::add);
    }
    return warnings;
  }

  private Optional<Warning> cut(int axis, double end, ProfileError error) {
    Estimate best = errors.summary().interest().get(axis);
    double near = AT_END * (best.high() - best.low());
    List<String> stopped =
        names(
            impact ->
                impact.shifts().stream()
                    .anyMatch(shift -> Math.abs(best.value() + shift[axis] - end) <= near));
    List<String> findings = new ArrayList<>();
    if (!stopped.isEmpty()) {
      findings.add(
          "stops refits of %s, whose impacts are therefore too small"
              .formatted(NameList.of(stopped)));
    }
    if (error.cut()) {
      findings.add("lies within 1σ of the best fit, so the error on that side has no breakdown");
    }
    return findings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            FitWarning.RANGE_CUTS_IMPACTS.of(
                "The end of the range at %s = %s %s. Widen --range, or use --asimov at a value well inside it."
                    .formatted(
                        best.name(), Numbers.show(end), String.join(". It also ", findings))));
  }

  /** Takes the errors with each group held. */
  List<Warning> ofFailures(Map<ParameterGroup, List<ProfileError>> held) {
    List<String> failed = new ArrayList<>(names(Impact::failed));
    held.forEach(
        (group, sides) -> {
          if (sides.stream().anyMatch(error -> Double.isNaN(error.shift()))) {
            failed.add(group.name());
          }
        });
    return failed.isEmpty()
        ? List.of()
        : List.of(
            FitWarning.REFIT_FAILED.of(
                ("A refit failed for %s, so those numbers are missing and the ranking may be wrong."
                        + " Look for a variation that makes a yield negative.")
                    .formatted(NameList.of(failed))));
  }

  private List<String> names(Predicate<Impact> test) {
    return impacts.stream().filter(test).map(impact -> impact.parameter().name()).toList();
  }
}
