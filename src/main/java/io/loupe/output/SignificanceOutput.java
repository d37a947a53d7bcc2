package io.loupe.output;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.SignificanceAnalysis.SignificanceResult;
import io.loupe.calibration.Method;
import io.loupe.inference.PValue;
import io.loupe.inference.Significance;
import io.loupe.inference.WorstCaseTail;
import io.loupe.numeric.Numbers;
import io.loupe.report.Result;
import io.loupe.report.Table;
import io.loupe.statistic.TestStatistics;

/** The result of {@code significance}. */
public final class SignificanceOutput {
  private SignificanceOutput() {}

  public static Result of(SignificanceResult found) {
    Analysis analysis = found.asked().analysis();
    Significance significance = found.significance();
    Result result = Sections.start("significance", analysis, found.warnings());
    result.put("at", Sections.point(found.asked().point()));
    addValues(result, found.asked().statistics(), significance, found.asked().point());
    Sections.bestFit(result, analysis, found.evaluation().best().point());
    Sections.method(result, significance.method(), significance.toys(), significance.failed());
    if (significance.method() == Method.REWEIGHT) {
      result.note("Toys were drawn out to where such data are ordinary, and reweighted.");
    }
    Sections.nuisances(result, analysis, significance.method());
    WorstCaseSection.add(
        result,
        found.asked().statistics(),
        found.asked().point(),
        WorstCaseTail.sigmas(significance.observed()[0]));
    result.figures(() -> SetFigures.scan(found.asked().statistics(), found.evaluation()));
    Sections.model(result, analysis);
    Sections.range(result, analysis, found.asked().statistics().range());
    return result;
  }

  private static void addValues(
      Result result, TestStatistics statistics, Significance significance, double[] point) {
    Table table =
        result
            .table("significance", "Significance of " + statistics.describe(point))
            .columns("statistic", "T", "p", "error", "z")
            .digits(4);
    for (int k = 0; k < statistics.count(); k++) {
      PValue value = significance.values().get(k);
      String name = statistics.name(k);
      result
          .statistic(name)
          .with("p", value.p())
          .with("p_error", value.error())
          .with("z", value.z())
          .with("log10_p", value.log() / Math.log(10))
          .with("value", significance.observed()[k]);
      table.row(name, significance.observed()[k], value.p(), value.error(), value.z());
      result.headline(
          name,
          Numbers.show(value.z(), 3) + "σ",
          "p " + (value.bound() || value.underflows() ? "< " : "= ") + Numbers.show(value.p(), 3));
      if (value.underflows() && !value.bound()) {
        result.note(
            "A p below the smallest number is given as that number; z and log10_p are right.");
      } else if (value.p() > 0.5 && !value.bound()) {
        result.note("Where p is over 0.5, z is given as 0: a deficit is no evidence for a signal.");
      }
    }
  }
}
