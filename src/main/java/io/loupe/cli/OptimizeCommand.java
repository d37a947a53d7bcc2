package io.loupe.cli;

import io.loupe.InputException;
import io.loupe.calibration.Calibrated;
import io.loupe.calibration.Plan;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.report.Result;
import io.loupe.statistic.Focus;
import io.loupe.statistic.Ruler;
import io.loupe.statistic.Shape;
import io.loupe.statistic.Statistics;
import io.loupe.study.DefaultPoints;
import io.loupe.study.Findings;
import io.loupe.study.FocusSearch;
import io.loupe.study.Goal;
import io.loupe.study.LengthStudy;
import io.loupe.study.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code optimize}: chooses a Gaussian focus on simulation alone, and shows its price. */
final class OptimizeCommand implements Command {
  private static final String NAME = "optimized";

  @Override
  public Usage usage() {
    return Usage.of(
        "optimize",
        "Choose a Gaussian focus on simulation alone.",
        "optimize conf/higgs-mass.conf --goal length --truth 1 --level 1sigma",
        List.of(MODEL, TOYS, Study.OPTIONS),
        Option.GOAL,
        Option.MIN_WIDTH);
  }

  @Override
  public Result run(Session session) {
    Setup setup = new Setup(session);
    setup.requireOneParameter("optimize chooses a focus for one");
    Goal goal =
        session
            .settings()
            .get(Option.GOAL)
            .map(text -> text.choice(Goal.class))
            .orElse(Goal.LENGTH);
    Study study = new Study(session, setup, plan(session, setup, goal), Optional.empty());
    Trials trials =
        study.trials(study.points(Option.TRUTH, List.of(), defaults -> truth(goal, defaults)));
    List<double[]> priced = priced(study, trials.truths());
    Statistics given = study.statistics(priced, List.of());
    requireSense(goal, given, trials);
    FocusSearch search =
        new FocusSearch(given, study.plan(), goal, trials, floor(session, given, trials));
    FocusSearch.Outcome outcome = search.run(session.runner());

    Statistics statistics = withFocus(given, outcome.best());
    Calibrated calibrated = study.calibrate(statistics);
    Findings<Goal.Score> scores =
        goal.scores(statistics, calibrated.calibration(), trials, session.runner());
    Findings<LengthStudy.Row> price =
        LengthStudy.run(statistics, calibrated.calibration(), trials.at(priced), session.runner());

    Result result = setup.result();
    new OptimizeSection(search, outcome, statistics, scores.rows()).addTo(result);
    LengthSection.add(result, statistics, price.rows());
    long failed = outcome.failed() + scores.failed() + price.failed();
    study.describe(result, trials, failed, "excluding nothing");
    study.describe(result, statistics, calibrated);
    return result;
  }

  /** Evidence is one-sided, as the z of {@code significance} is. */
  private static Plan plan(Session session, Setup setup, Goal goal) {
    Plan plan =
        setup.plan(
            switch (goal) {
              case LENGTH -> Syntax.sigmas(1);
              case EVIDENCE -> Normal.cdf(3);
              case EXCLUSION -> 0.95;
            });
    Settings settings = session.settings();
    if (plan.levels().length > 1 && settings.isFlag(Option.LEVEL)) {
      throw new InputException("--level: optimize has one objective; give one level");
    }
    // A conf's levels are those of its intervals, and say nothing of what evidence is.
    boolean usual = goal == Goal.EVIDENCE && !settings.isFlag(Option.LEVEL);
    return plan.withLevels(usual ? Normal.cdf(3) : plan.levels()[0]);
  }

  private static List<double[]> truth(Goal goal, DefaultPoints defaults) {
    return List.of(
        switch (goal) {
          case LENGTH -> defaults.above(2, 1);
          case EVIDENCE -> defaults.above(3, 2);
          case EXCLUSION -> new double[] {defaults.origin()};
        });
  }

  /** Returns where the price is shown: the usual true values, and some about those of the goal. */
  private static List<double[]> priced(Study study, List<double[]> truths) {
    List<double[]> all = new ArrayList<>(truths);
    all.addAll(study.defaults(truths).truths(truths));
    return all.stream()
        .map(point -> point[0])
        .sorted()
        .distinct()
        .map(mu -> new double[] {mu})
        .toList();
  }

  private static void requireSense(Goal goal, Statistics statistics, Trials trials) {
    if (goal != Goal.EVIDENCE) {
      return;
    }
    if (!statistics.range().contains(new double[] {0})) {
      throw new InputException(
          "--goal evidence tests 0, which lies outside the range %s; widen --range"
              .formatted(statistics.range()));
    }
    if (trials.truths().stream().allMatch(truth -> truth[0] == 0)) {
      throw new InputException("--goal evidence needs a signal; give a --truth other than 0");
    }
  }

  /** The default is σ at the true value: a narrower focus gains little there, and loses nearby. */
  private static double floor(Session session, Statistics statistics, Trials trials) {
    double width = statistics.range().width(0);
    Optional<Value> given = session.settings().get(Option.MIN_WIDTH);
    if (given.isEmpty()) {
      Ruler ruler = Ruler.of(trials.model());
      double sigma =
          trials.truths().stream().mapToDouble(truth -> ruler.sigma(truth[0])).min().orElseThrow();
      return Double.parseDouble(Numbers.show(Math.min(sigma, width / 4), 2));
    }
    double floor = given.get().number();
    if (!(floor >= 1e-6 * width && floor <= 10 * width)) {
      throw given
          .get()
          .refusal(
              "is no useful width in the range %s; give one from %s to %s"
                  .formatted(
                      statistics.range(), Numbers.show(1e-6 * width), Numbers.show(10 * width)));
    }
    return floor;
  }

  /** Returns the statistics with the chosen focus first, and the user's own for comparison. */
  private static Statistics withFocus(Statistics given, Shape.Gaussian shape) {
    List<String> taken = given.foci().stream().map(Focus::name).toList();
    String name = NAME;
    while (taken.contains(name)) {
      name += "'";
    }
    Focus chosen = Focus.of(name, List.of(shape), given.range());
    return new Statistics(
        given.model(),
        given.range(),
        given.padding(),
        Stream.concat(Stream.of(chosen), given.foci().stream()).toList());
  }
}
