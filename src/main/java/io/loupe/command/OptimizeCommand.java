package io.loupe.command;

import io.loupe.InputException;
import io.loupe.analysis.Analysis;
import io.loupe.analysis.CappedAnalysis;
import io.loupe.analysis.OptimizeAnalysis;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Settings;
import io.loupe.command.session.Usage;
import io.loupe.input.Argument;
import io.loupe.io.store.Location;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.output.study.CappedOutput;
import io.loupe.output.study.OptimizeOutput;
import io.loupe.report.Result;
import io.loupe.study.Goal;
import io.loupe.toys.Cost;
import java.util.Optional;

/** {@code optimize}: chooses a focus on simulation alone, and shows its price. */
final class OptimizeCommand implements Command {
  private static final Option MAX_LOSS =
      Option.single(
          "max-loss",
          "X",
          "Find a focus of free shape whose mean length is nowhere more than X above that of lrs, such as 10%.");

  /** A smaller cap is within the errors of the search. */
  private static final double LEAST_LOSS = 0.005;

  @Override
  public Usage usage() {
    return Usage.of(
            "optimize",
            "Choose a focus on simulation alone: a Gaussian, or one whose loss is capped.",
            "optimize conf/higgs-mass.conf --goal length --truth 1 --level 1sigma")
        .with(Usage.MODEL, Usage.TOYS, Usage.TRIALS)
        .and(Option.GOAL, Option.MIN_WIDTH, MAX_LOSS);
  }

  @Override
  public Result run(Session session) {
    Settings settings = session.settings();
    AnalysisReader reader = new AnalysisReader(session).forStudy().padding();
    Goal goal = settings.get(Option.GOAL).map(text -> text.choice(Goal.class)).orElse(Goal.LENGTH);
    Analysis analysis = reader.read(plan(reader, settings, goal));
    Optional<Argument> loss = settings.get(MAX_LOSS);
    // A cap is a matter of tenths of a percent, and so takes more trials where they are cheap.
    long trials =
        loss.isEmpty() || settings.has(Option.TRIALS)
            ? reader.trials()
            : Cost.of(analysis.model()).pick(100_000, 20_000, 3_000);
    OptimizeAnalysis optimize =
        OptimizeAnalysis.of(analysis, goal, reader.studyPoints(Option.TRUTH), trials);
    if (loss.isPresent()) {
      return capped(session, optimize, loss.get());
    }
    Box range = optimize.study().statistics().range();
    return OptimizeOutput.of(
        session.compute(
            settings
                .get(Option.MIN_WIDTH)
                .map(given -> optimize.withFloor(floor(given, range)))
                .orElse(optimize)));
  }

  private static Result capped(Session session, OptimizeAnalysis optimize, Argument given) {
    boolean percent = given.text().endsWith("%");
    double loss =
        percent ? given.part(given.text().replaceFirst("%$", "")).number() / 100 : given.number();
    if (!(loss >= LEAST_LOSS && loss <= 10 && (percent || loss < 1))) {
      throw given.refusal("is no cap from 0.5% to 1000%; write it as 10% or 0.1");
    }
    if (session.settings().isFlag(Option.MIN_WIDTH)) {
      throw new InputException(
          "--min-width is for a Gaussian focus, and --max-loss frees the shape; leave one out");
    }
    CappedAnalysis capped = CappedAnalysis.of(optimize, loss);
    Location out =
        session
            .out()
            .orElseThrow(() -> given.refusal("writes its focus as a table; give --out DIR for it"));
    return CappedOutput.of(
        session.compute(capped), out.resolve(CappedOutput.TABLE + ".csv").toString());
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
