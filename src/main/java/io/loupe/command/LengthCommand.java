package io.loupe.command;

import io.loupe.analysis.LengthAnalysis;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.output.study.LengthOutput;
import io.loupe.report.Result;

/** {@code study length}: how long the sets are, and where they end. */
final class LengthCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
            "study length",
            "The lengths and bounds of the sets, against the true value.",
            "study length conf/higgs-mass.conf --truth 0:4:17 --out higgs-length")
        .with(Usage.MODEL, Usage.TOYS, Usage.TRIALS)
        .and(Option.CALIBRATION);
  }

  @Override
  public Result run(Session session) {
    AnalysisReader reader = new AnalysisReader(session).saved().forStudy().padding();
    return LengthOutput.of(
        session.compute(
            LengthAnalysis.of(reader.read(), reader.studyPoints(Option.TRUTH), reader.trials())));
  }
}
