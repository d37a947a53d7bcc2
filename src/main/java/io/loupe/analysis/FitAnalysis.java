package io.loupe.analysis;

import io.loupe.analysis.fit.FitErrors;
import io.loupe.inference.diagnostics.Cautions;
import io.loupe.input.PictureYields;
import io.loupe.model.best.BestFit;
import io.loupe.model.best.FittedYields;
import io.loupe.model.best.Scatter;
import io.loupe.numeric.Box;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best fit, its errors and yields, and the statistics of the data, with no toy. */
public record FitAnalysis(Analysis analysis, TestStatistics statistics, List<double[]> points)
    implements Computation<FitAnalysis.FitResult> {

  /**
   * The fit.
   *
   * @param values T, for each statistic at each point
   * @param yields null if the model has no bins
   */
  public record FitResult(
      FitAnalysis asked,
      Evaluation evaluation,
      double[][] values,
      FitErrors errors,
      @Nullable FittedYields yields,
      List<Warning> warnings)
      implements Serializable {}

  public static FitAnalysis of(Analysis analysis, GivenPoints given) {
    analysis.requireData();
    Box range = analysis.range(given.values(), analysis.plan().sigmas());
    TestStatistics statistics = analysis.statistics(analysis.model(), range);
    List<double[]> points = given.values().stream().map(statistics::wrapped).toList();
    new GivenPoints(points, given.origin()).requireWithin(statistics, statistics.padded());
    return new FitAnalysis(analysis, statistics, points);
  }

  @Override
  public FitResult run(Runner unused) {
    double[] data = analysis.requireData().values();
    Evaluation evaluation = statistics.evaluate(data);
    double[] logs = points.stream().mapToDouble(evaluation.likelihood()::logAt).toArray();
    double[][] values = new double[statistics.count()][];
    Arrays.setAll(
        values, k -> Arrays.stream(logs).map(log -> evaluation.fromLog(k, log)).toArray());
    BestFit fit =
        BestFit.maker(statistics.model()).bestFit(data, statistics.padded(), evaluation.best());
    FitErrors errors = FitErrors.of(fit, statistics);
    return new FitResult(
        this,
        evaluation,
        values,
        errors,
        yields(fit, data).orElse(null),
        Warning.all(
            Cautions.ofBestFit(statistics, evaluation),
            analysis.negativeSide(statistics, evaluation).ofBestFit(),
            analysis.boundCautions(statistics.model()).ofPoints(statistics.padded(), points),
            Cautions.ofIntegrals(statistics, evaluation),
            Cautions.ofData(statistics, evaluation, data),
            statistics.model().warnings(statistics.range()),
            errors.warnings()));
  }

  private Optional<FittedYields> yields(BestFit fit, double[] data) {
    Scatter postfit = fit.scatter();
    return fit.yieldModel()
        .or(() -> PictureYields.of(analysis.input(), postfit.centre().length))
        .map(model -> model.tabulate(data, postfit));
  }
}
