package io.loupe.analysis.impacts;

import io.loupe.InputException;
import io.loupe.analysis.Analysis;
import io.loupe.analysis.fit.FitErrors;
import io.loupe.analysis.fit.ProfileError;
import io.loupe.input.Argument;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.FitSummary;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.numeric.Box;
import io.loupe.statistic.TestStatistics;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The impacts of the nuisance parameters on the best fit, and the breakdown of its error.
 *
 * @param groups the names of the parameters whose part of the error is wanted, by group
 */
public record ImpactsAnalysis(Analysis analysis, Map<String, List<String>> groups) {
  /**
   * The impacts, largest first.
   *
   * @param range the range of the fits, before any padding
   */
  public record ImpactsResult(
      Analysis analysis,
      Box range,
      FitErrors errors,
      List<Impact> impacts,
      Breakdown breakdown,
      List<Warning> warnings)
      implements Serializable {}

  /** Takes the groups that the user wrote, which join those of the file. */
  public static ImpactsAnalysis of(Analysis analysis, List<Argument> typedGroups) {
    if (!analysis.model().profiled()) {
      throw withoutNuisances(analysis);
    }
    analysis.requireData();
    return new ImpactsAnalysis(
        analysis, ParameterGroup.read(analysis.model().nuisanceNames(), typedGroups));
  }

  private static InputException withoutNuisances(Analysis analysis) {
    return new InputException(
        "%s has no free nuisance parameter to rank, so all of its error is statistical; 'fit' gives that error"
            .formatted(analysis.input().name()));
  }

  /** Takes what runs the refits, here or on executors. */
  public ImpactsResult run(Function<Tasks, List<double[]>> runner) {
    Fitted usual = fitted(analysis.range(List.of(), analysis.plan().sigmas()));
    boolean extend = usual.errors.down().get(0).cut() && mayGoNegative(usual.range());
    Fitted fitted = extend ? fitted(Box.of(-usual.range().high(0), usual.range().high(0))) : usual;

    FitSummary summary = fitted.errors.summary();
    ParameterGroup free = ParameterGroup.of("total", summary, parameter -> true);
    if (free.members().length == 0) {
      throw withoutNuisances(analysis);
    }
    List<ParameterGroup> sources =
        new ArrayList<>(List.of(ParameterGroup.of("systematic", summary, Estimate::constrained)));
    groups.forEach(
        (name, members) ->
            sources.add(ParameterGroup.of(name, summary, e -> members.contains(e.name()))));

    ImpactRefits refits = new ImpactRefits(fitted.fit, summary.all(), sources, free.members());
    List<double[]> results = runner.apply(refits);
    List<Impact> impacts = ranked(refits.impacts(results), fitted.errors);
    Map<ParameterGroup, List<ProfileError>> held = new LinkedHashMap<>();
    IntStream.range(0, sources.size())
        .forEach(g -> held.put(sources.get(g), refits.errors(results, g)));

    double[] best = fitted.fit.maximum().point();
    ImpactCautions cautions = new ImpactCautions(fitted.errors, impacts);
    return new ImpactsResult(
        analysis,
        fitted.range(),
        fitted.errors,
        impacts,
        Breakdown.of(fitted.errors, free.members().length, held),
        Warning.all(
            extend ? List.of(cautions.ofExtension()) : List.of(),
            fitted.errors.warnings(),
            cautions.ofRange(),
            cautions.ofFailures(held),
            analysis.model().warnings(new Box(best, best))));
  }

  private record Fitted(Box range, BestFit fit, FitErrors errors) {}

  private Fitted fitted(Box range) {
    TestStatistics statistics = analysis.statistics(analysis.model(), range);
    BestFit fit =
        BestFit.maker(statistics.model())
            .bestFit(analysis.requireData().values(), statistics.padded());
    return new Fitted(range, fit, FitErrors.of(fit, statistics));
  }

  /** Whether the range starts at 0 only by default, for a strength that scales a signal. */
  private boolean mayGoNegative(Box range) {
    if (range.dimension() > 1
        || range.low(0) != 0
        || analysis.ranges().isGiven(0)
        || analysis.padding() > 0) {
      return false;
    }
    double signal = analysis.model().signalEvents(1);
    return Math.abs(analysis.model().signalEvents(2) - 2 * signal) < 1e-6 * signal;
  }

  /** Several parameters of interest are compared in units of their own errors. */
  private static List<Impact> ranked(List<Impact> impacts, FitErrors errors) {
    List<Estimate> interest = errors.summary().interest();
    ToDoubleFunction<Impact> size =
        impact ->
            IntStream.range(0, interest.size())
                .mapToDouble(
                    axis ->
                        impact.size(axis)
                            / (interest.get(axis).measured() ? interest.get(axis).error() : 1))
                .max()
                .orElseThrow();
    return impacts.stream().sorted(Comparator.comparingDouble(size).reversed()).toList();
  }
}
