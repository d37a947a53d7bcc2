package io.loupe.output;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.goodness.GoodnessAnalysis.GoodnessResult;
import io.loupe.inference.PValue;
import io.loupe.inference.goodness.Goodness;
import io.loupe.inference.goodness.Goodness.ToyDeviances;
import io.loupe.model.Deviance;
import io.loupe.numeric.Numbers;
import io.loupe.output.goodness.DevianceFigure;
import io.loupe.output.goodness.ShareSection;
import io.loupe.report.Result;

/** The result of {@code goodness}. */
public final class GoodnessOutput {
  private GoodnessOutput() {}

  public static Result of(GoodnessResult found) {
    Analysis analysis = found.asked().analysis();
    Goodness goodness = found.goodness();
    Result result = Sections.start("goodness", analysis, found.warnings());
    addValue(result, goodness);
    double[] held = found.asked().held();
    if (held != null) {
      result.put("at", Sections.point(held));
      result.headline("Tested", found.asked().statistics().describe(held), "held in every fit");
    }
    Sections.bestFit(result, analysis, found.best());
    addMethod(result, analysis, goodness);
    ShareSection.add(result, goodness);
    result.figure(() -> DevianceFigure.of(goodness));
    Sections.model(result, analysis);
    Sections.range(result, analysis, found.asked().statistics().range());
    return result;
  }

  private static void addValue(Result result, Goodness goodness) {
    Deviance deviance = goodness.deviance();
    PValue p = goodness.p();
    result
        .statistic("saturated")
        .with("value", deviance.value())
        .with("p", p.p())
        .with("p_error", p.error())
        .with("degrees_of_freedom", deviance.degrees());
    result.headline(
        "Goodness of fit",
        "p " + (p.bound() || p.underflows() ? "< " : "= ") + Numbers.show(p.p(), 3),
        p.bound() || p.error() == 0 ? "" : "± " + Numbers.show(p.error(), 2) + " from the toys");
    result.headline(
        "Saturated statistic",
        ShareSection.show(deviance.value()),
        deviance.degrees() + (deviance.degrees() == 1 ? " degree" : " degrees") + " of freedom");
  }

  private static void addMethod(Result result, Analysis analysis, Goodness goodness) {
    ToyDeviances toys = goodness.toys();
    Sections.method(
        result,
        goodness.method(),
        toys == null ? 0 : toys.count(),
        toys == null ? 0 : toys.failed());
    if (toys != null && analysis.model().profiled()) {
      result.put("nuisances", analysis.nuisances());
      result.note(
          "Toys took the nuisance parameters '%s', and each was fitted anew."
              .formatted(analysis.nuisances().label()));
    }
    if (analysis.requireData().asimovAt() != null) {
      result.note("Asimov data do not scatter, so they fit better than real data would.");
    }
  }
}
