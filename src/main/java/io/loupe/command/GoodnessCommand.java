package io.loupe.command;

import io.loupe.analysis.GivenPoints;
import io.loupe.analysis.goodness.GoodnessAnalysis;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Settings;
import io.loupe.command.session.Usage;
import io.loupe.inference.Significance;
import io.loupe.output.GoodnessOutput;
import io.loupe.report.Result;
import java.util.Set;

/** {@code goodness}: whether the model describes the data. */
final class GoodnessCommand implements Command {
  private static final Set<Method> METHODS = Set.of(Method.AUTO, Method.MC, Method.ASYMPTOTIC);

  @Override
  public Usage usage() {
    return Usage.of(
            "goodness",
            "The goodness of the best fit, or of --at: the saturated statistic and its p-value.",
            "goodness conf/two-regions.txt")
        .with(Usage.MODEL, Usage.DATA, Usage.TOYS)
        .and(Option.AT);
  }

  /** A conf's method, precision and points are meant for intervals, so they bind only as flags. */
  @Override
  public Result run(Session session) {
    Settings settings = session.settings();
    AnalysisReader reader =
        new AnalysisReader(session)
            .data()
            .padding()
            .nuisances()
            .noWorstCase("is for sets and significances, and not for the goodness of a fit");
    CalibrationPlan given = reader.plan();
    if (settings.isFlag(Option.METHOD) && !METHODS.contains(given.method())) {
      throw settings
          .get(Option.METHOD)
          .orElseThrow()
          .refusal("is no method of goodness; give mc, for toys, or asymptotic, for χ²");
    }
    CalibrationPlan plan =
        settings.isFlag(Option.PRECISION)
            ? given
            : given.withPrecision(Significance.DEFAULT_PRECISION);
    GivenPoints held = settings.isFlag(Option.AT) ? reader.points(Option.AT) : GivenPoints.NONE;
    return GoodnessOutput.of(session.compute(GoodnessAnalysis.of(reader.read(plan), held)));
  }
}
