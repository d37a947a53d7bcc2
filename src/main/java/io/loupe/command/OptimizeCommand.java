package io.loupe.command;

import io.loupe.InputException;
import io.loupe.analysis.OptimizeAnalysis;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Settings;
import io.loupe.command.session.Usage;
import io.loupe.input.Argument;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.output.study.OptimizeOutput;
import io.loupe.report.Result;
import io.loupe.study.Goal;

/** {@code optimize}: chooses a Gaussian focus on simulation alone, and shows its price. */
final class OptimizeCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
            "optimize",
            "Choose a Gaussian focus on simulation alone.",
            "optimize conf/higgs-mass.conf --goal length --truth 1 --level 1sigma")
        .with(Usage.MODEL, Usage.TOYS, Usage.TRIALS)
        .and(Option.GOAL, Option.MIN_WIDTH);
  }

  @Override
  public Result run(Session session) {
    Settings settings = session.settings();
    AnalysisReader reader = new AnalysisReader(session).forStudy().padding();
    Goal goal = settings.get(Option.GOAL).map(text -> text.choice(Goal.class)).orElse(Goal.LENGTH);
    OptimizeAnalysis optimize =
        OptimizeAnalysis.of(
            reader.read(plan(reader, settings, goal)),
            goal,
            reader.studyPoints(Option.TRUTH),
            reader.trials());
    Box range = optimize.study().statistics().range();
    return OptimizeOutput.of(
        session.compute(
            settings
                .get(Option.MIN_WIDTH)
                .map(given -> optimize.withFloor(floor(given, range)))
                .orElse(optimize)));
  }

  private static CalibrationPlan plan(AnalysisReader reader, Settings settings, Goal goal) {
    double usual = OptimizeAnalysis.usualLevel(goal);
    CalibrationPlan plan = reader.plan(usual);
    if (plan.levels().length > 1 && settings.isFlag(Option.LEVEL)) {
      throw new InputException("--level: optimize has one objective; give one level");
    }
    // A conf's levels are those of its intervals, and say nothing of what evidence is.
    return plan.withLevels(
        goal == Goal.EVIDENCE && !settings.isFlag(Option.LEVEL) ? usual : plan.levels()[0]);
  }

  private static double floor(Argument given, Box range) {
    double width = range.width(0);
    double floor = given.number();
    if (!(floor >= 1e-6 * width && floor <= 10 * width)) {
      throw given.refusal(
          "is no useful width in the range %s; give one from %s to %s"
              .formatted(range, Numbers.show(1e-6 * width), Numbers.show(10 * width)));
    }
    return floor;
  }
}
