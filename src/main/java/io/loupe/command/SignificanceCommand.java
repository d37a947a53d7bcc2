package io.loupe.command;

import io.loupe.analysis.SignificanceAnalysis;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.inference.Significance;
import io.loupe.output.SignificanceOutput;
import io.loupe.report.Result;

/** {@code significance}: the p-value of no signal, or of another point. */
final class SignificanceCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
            "significance",
            "The p-value and one-sided Z of no signal, or of --at.",
            "significance poisson:1,3 --observed 16")
        .with(Usage.MODEL, Usage.DATA, Usage.TOYS)
        .and(Option.AT);
  }

  @Override
  public Result run(Session session) {
    return SignificanceOutput.of(session.compute(read(session)));
  }

  static SignificanceAnalysis read(Session session) {
    AnalysisReader reader = new AnalysisReader(session).data().nuisances();
    CalibrationPlan given = reader.plan();
    // A conf's precision is meant for end points.
    CalibrationPlan plan =
        session.settings().isFlag(Option.PRECISION)
            ? given
            : given.withPrecision(Significance.DEFAULT_PRECISION);
    return SignificanceAnalysis.of(reader.read(plan), reader.points(Option.AT));
  }
}
