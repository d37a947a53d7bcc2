package io.loupe.command;

import io.loupe.InputException;
import io.loupe.analysis.Analysis;
import io.loupe.analysis.CoverageAnalysis;
import io.loupe.calibration.Method;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.input.Argument;
import io.loupe.numeric.Numbers;
import io.loupe.output.study.CoverageOutput;
import io.loupe.report.Result;

/** {@code study coverage}: how often the sets hold the true value. */
final class CoverageCommand implements Command {
  private static final int LEAST_AFRESH = 19;

  private static final int MOST_AFRESH = 1_000_000;

  @Override
  public Usage usage() {
    return Usage.of(
            "study coverage",
            "How often the sets hold the true value.",
            "study coverage conf/higgs-mass.conf --truth 0:4:9 --trials 1e5")
        .with(Usage.MODEL, Usage.TOYS, Usage.TRIALS)
        .and(Option.CALIBRATION, Option.AFRESH);
  }

  @Override
  public Result run(Session session) {
    AnalysisReader reader = new AnalysisReader(session).saved().forStudy().padding();
    Analysis analysis = reader.read();
    int afresh = (int) session.settings().whole(Option.AFRESH, LEAST_AFRESH, MOST_AFRESH, 0);
    if (afresh > 0) {
      requireAfresh(session.settings().require(Option.AFRESH, "200"), analysis, afresh);
    }
    return CoverageOutput.of(
        session.compute(
            CoverageAnalysis.of(
                analysis, reader.studyPoints(Option.TRUTH), reader.trials(), afresh)));
  }

  private static void requireAfresh(Argument value, Analysis analysis, int toys) {
    if (!analysis.model().profiled()) {
      throw value.refusal(
          "would change nothing: without a free nuisance parameter, no calibration depends on the data; leave it out");
    }
    Method method = analysis.plan().method();
    if (analysis.saved() != null || method == Method.ASYMPTOTIC || method == Method.EXACT) {
      throw new InputException(
          value.origin() + " draws toys for each trial; leave out --calibration and --method");
    }
    for (double level : analysis.plan().levels()) {
      long least = (long) Math.ceil(2 / (1 - level) - 1e-9);
      if (toys < least) {
        throw value.refusal(
            "is too few toys for the level %s; give at least %s"
                .formatted(Numbers.percent(level), least));
      }
    }
  }
}
