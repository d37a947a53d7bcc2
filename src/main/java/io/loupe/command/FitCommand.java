package io.loupe.command;

import io.loupe.analysis.FitAnalysis;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.output.fit.FitOutput;
import io.loupe.report.Result;
import io.loupe.toys.Runner;

/**
 * {@code fit}: the best fit, its errors and yields, and the statistics of the data, with no toy.
 */
final class FitCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
            "fit",
            "The best fit with its errors, pulls and yields, and T at each --at.",
            "fit conf/higgs-mass.conf --at 0,1,2")
        .with(Usage.MODEL, Usage.DATA)
        .and(Option.AT);
  }

  @Override
  public Result run(Session session) {
    AnalysisReader reader = new AnalysisReader(session).data().padding();
    return FitOutput.of(FitAnalysis.of(reader.read(), reader.points(Option.AT)).run(Runner.SERIAL));
  }
}
