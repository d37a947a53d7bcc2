package io.loupe.command;

import io.loupe.InputException;
import io.loupe.analysis.LimitAnalysis;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.numeric.Numbers;
import io.loupe.output.LimitOutput;
import io.loupe.report.Result;
import java.util.Collections;
import java.util.List;

/** {@code limit}: CLs upper limits, observed and expected. */
final class LimitCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
            "limit",
            "CLs upper limits: the observed one and five expected.",
            "limit poisson:1,3 --observed 2 --level 90%")
        .with(Usage.MODEL, Usage.DATA, Usage.TOYS)
        .and(Option.LEVEL, Option.AT);
  }

  @Override
  public Result run(Session session) {
    return LimitOutput.of(session.compute(read(session)));
  }

  static LimitAnalysis read(Session session) {
    AnalysisReader reader =
        new AnalysisReader(session)
            .data()
            .nuisances()
            .noWorstCase("adjusts the level of a set, and CLs has none: it overcovers by design");
    CalibrationPlan given = reader.plan(LimitAnalysis.DEFAULT_LEVEL);
    // A conf's list of levels is meant for intervals.
    boolean listed = given.levels().length > 1 && !session.settings().isFlag(Option.LEVEL);
    CalibrationPlan plan = listed ? given.withLevels(LimitAnalysis.DEFAULT_LEVEL) : given;
    return new LimitAnalysis(
        reader.read(plan), strengths(session, reader), LimitAnalysis.Effort.FULL);
  }

  /** A conf's points may be meant for another command, so its negative ones are passed over. */
  private static List<Double> strengths(Session session, AnalysisReader reader) {
    List<Double> given =
        reader.studyPoints(Option.AT).values().stream().map(point -> point[0]).toList();
    session.allowChange(Option.AT);
    if (session.settings().isFlag(Option.AT) && given.stream().anyMatch(mu -> mu < 0)) {
      throw new InputException(
          "--at has the value %s, but CLs is defined from 0; give none below that"
              .formatted(Numbers.show(Collections.min(given))));
    }
    return given.stream().filter(mu -> mu >= 0).toList();
  }
}
