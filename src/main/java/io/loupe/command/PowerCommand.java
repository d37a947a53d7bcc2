package io.loupe.command;

import io.loupe.analysis.PowerAnalysis;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.output.study.PowerOutput;
import io.loupe.report.Result;

/** {@code study power}: how often each value is rejected. */
final class PowerCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
            "study power",
            "How often each value is rejected, at some true values.",
            "study power conf/higgs-mass.conf --truth 1 --at 0:3:13")
        .with(Usage.MODEL, Usage.TOYS, Usage.TRIALS)
        .and(Option.AT, Option.CALIBRATION);
  }

  @Override
  public Result run(Session session) {
    AnalysisReader reader = new AnalysisReader(session).saved().forStudy().padding();
    return PowerOutput.of(
        session.compute(
            PowerAnalysis.of(
                reader.read(),
                reader.studyPoints(Option.TRUTH),
                reader.trials(),
                reader.studyPoints(Option.AT))));
  }
}
