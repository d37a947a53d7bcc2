package io.loupe.analysis.goodness;

import io.loupe.InputException;
import io.loupe.analysis.Analysis;
import io.loupe.analysis.Computation;
import io.loupe.analysis.DataSet;
import io.loupe.analysis.GivenPoints;
import io.loupe.calibration.Method;
import io.loupe.inference.diagnostics.BoundCautions;
import io.loupe.inference.diagnostics.Cautions;
import io.loupe.inference.diagnostics.NegativeSide;
import io.loupe.inference.goodness.Goodness;
import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The goodness of the best fit, against the saturated model.
 *
 * @param held the point at which the parameters of interest are held, or null if they are fitted
 */
public record GoodnessAnalysis(
    Analysis analysis, TestStatistics statistics, double @Nullable [] held)
    implements Computation<GoodnessAnalysis.GoodnessResult> {

  /** The test, and the best fit with the parameters of interest free. */
  public record GoodnessResult(
      GoodnessAnalysis asked, double[] best, Goodness goodness, List<Warning> warnings)
      implements Serializable {}

  public static GoodnessAnalysis of(Analysis analysis, GivenPoints given) {
    if (analysis.model().diagnostics().saturatedModel().isEmpty()) {
      throw new InputException(
          ("%s has no bins that Loupe can see, and so no saturated model to compare a fit with;"
                  + " give the model and its data as binned templates")
              .formatted(analysis.input().name()));
    }
    analysis.requireData();
    List<double[]> points = given.values();
    if (points.size() > 1) {
      throw new InputException(
          "--at has %s points, but goodness tests one; give one".formatted(points.size()));
    }
    Model model =
        analysis.plan().method() == Method.ASYMPTOTIC ? analysis.model() : analysis.drawing();
    TestStatistics statistics =
        new TestStatistics(model, analysis.range(points, 2), analysis.padding(), List.of());
    List<double[]> wrapped = points.stream().map(statistics::wrapped).toList();
    new GivenPoints(wrapped, given.origin()).requireWithin(statistics, statistics.padded());
    return new GoodnessAnalysis(analysis, statistics, wrapped.isEmpty() ? null : wrapped.get(0));
  }

  @Override
  public GoodnessResult run(Runner runner) {
    Model model = statistics.model();
    double[] data = analysis.requireData().values();
    Evaluation evaluation = statistics.evaluate(data);
    double[] best = evaluation.best().point();
    double[] tested = held == null ? best : held;
    Box free = held == null ? statistics.padded() : new Box(held, held);
    Goodness goodness = Goodness.of(model, data, tested, free, analysis.plan(), runner);
    return new GoodnessResult(
        this,
        best,
        goodness,
        Warning.all(
            goodness.warnings(),
            ofFreedom(goodness),
            ofFractions(analysis.requireData()),
            held == null ? ofBestFit(evaluation, data) : List.of(),
            new BoundCautions(model, data, analysis.input().combine())
                .ofPoints(statistics.padded(), List.of(tested)),
            model.warnings(held == null ? statistics.range() : free)));
  }

  private static List<Warning> ofFreedom(Goodness goodness) {
    return goodness.deviance().degrees() > 0
        ? List.of()
        : List.of(
            GoodnessWarning.NO_DEGREES_OF_FREEDOM.of(
                "The fit has no degree of freedom left: its parameters can follow every bin, so p says nothing of the model."
                    + " Add bins, or hold parameters with --at or --freeze."));
  }

  private List<Warning> ofFractions(DataSet data) {
    int bins = statistics.model().diagnostics().countedBins();
    return data.asimovAt() != null
            || Arrays.stream(data.values(), 0, bins)
                .allMatch(n -> Math.abs(n - Math.rint(n)) < 1e-6)
        ? List.of()
        : List.of(
            ResultWarning.FRACTIONAL_COUNTS.of(
                "The data hold fractional counts. Weighted or expected events do not scatter as Poisson counts do,"
                    + " so p does not hold for them. Give the events that were counted."));
  }

  private List<Warning> ofBestFit(Evaluation evaluation, double[] data) {
    double[] best = evaluation.best().point();
    boolean cut =
        IntStream.range(0, best.length)
            .anyMatch(
                axis -> best[axis] >= statistics.padded().high(axis) && !statistics.wraps(axis));
    return Warning.all(
        cut
            ? List.of(
                ResultWarning.RANGE_CUTS_FIT.of(
                    "The best fit, %s, lies on the upper end of the range, which worsens the fit. Widen --range, unless that end is physical."
                        .formatted(statistics.describe(best))))
            : List.of(),
        new NegativeSide(statistics, evaluation, data, axis -> !analysis.ranges().isGiven(axis))
            .ofBestFit(),
        Cautions.ofData(statistics, evaluation, data));
  }
}
