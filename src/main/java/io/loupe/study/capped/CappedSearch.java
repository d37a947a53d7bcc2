package io.loupe.study.capped;

import io.loupe.InputException;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.method.Calibrations;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.RandomStreams;
import io.loupe.numeric.Sorted;
import io.loupe.statistic.Focus;
import io.loupe.statistic.Shape;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.Findings;
import io.loupe.study.MeanSets;
import io.loupe.study.Trials;
import io.loupe.toys.Runner;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the focus on a pool of outcomes. A pool is noisy and coarse, so the focus is then tried as
 * an analysis would use it, and the caps are moved by what the pool got wrong. Those toys serve
 * nothing else.
 *
 * @param analysis the model, range and padding; its own foci play no part
 * @param trials at the true values of the goal
 * @param loss the cap, as a fraction
 * @param nodes of the focus's table
 */
public record CappedSearch(
    TestStatistics analysis, CalibrationPlan plan, Trials trials, double loss, double[] nodes)
    implements Serializable {
  /** The spacing of the nodes in σ. It is widened, up to a limit, to keep to about so many. */
  private static final double FINEST = 0.125;

  private static final double COARSEST = 0.6;
  private static final int USUAL_NODES = 120;
  private static final int MOST_NODES = 300;

  /** The loss is measured at about so many of the nodes. */
  private static final int MEASURED = 40;

  private static final int FIRST_ROUNDS = 700;
  private static final int LATER_ROUNDS = 300;
  private static final int CORRECTIONS = 2;

  /** Heights this far below the greatest are written as 0. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The table of a focus, and the toys of the search whose fit failed. */
  public record Outcome(Shape.Table focus, long failed) implements Serializable {}

  /** Lays out the nodes, or refuses a range that needs too many. */
  public static CappedSearch of(
      TestStatistics analysis, CalibrationPlan plan, Trials trials, double loss) {
    Box range = analysis.range();
    SigmaScale scale = SigmaScale.of(trials.model());
    double sigmas =
        COARSEST * (scale.steps(range.low(0), range.high(0), COARSEST, 10 * MOST_NODES).length - 1);
    if (sigmas > COARSEST * MOST_NODES) {
      throw new InputException(
          "--max-loss holds all over the range, and %s spans more than the limit of %sσ; give a narrower --range"
              .formatted(range, Numbers.show(COARSEST * MOST_NODES)));
    }
    double spacing =
        Math.min(sigmas / MEASURED, Math.max(FINEST, Math.min(COARSEST, sigmas / USUAL_NODES)));
    double[] even = scale.steps(range.low(0), range.high(0), spacing, 2 * MOST_NODES);
    double[] truths = trials.truths().stream().mapToDouble(truth -> truth[0]).toArray();
    DoubleStream.Builder nodes = DoubleStream.builder();
    for (int i = 1; i + 1 < even.length; i++) {
      double mu = even[i];
      double room = 0.4 * (mu - even[i - 1]);
      if (even[i + 1] - mu > room
          && Arrays.stream(truths).allMatch(truth -> Math.abs(truth - mu) > room)) {
        nodes.add(Numbers.rounded(mu, 3 + (int) Math.log10(1 + Math.abs(mu) / room)));
      }
    }
    return new CappedSearch(
        analysis,
        plan,
        trials,
        loss,
        Sorted.within(range.low(0), range.high(0), nodes.build().toArray(), truths));
  }

  /**
   * Returns the true values at which the loss is measured: the goal's, and nodes over the range.
   */
  public List<double[]> measured() {
    int stride = Math.max(1, Math.round((float) nodes.length / MEASURED));
    double[] some =
        IntStream.range(0, nodes.length)
            .filter(i -> i % stride == 0)
            .mapToDouble(i -> nodes[i])
            .toArray();
    double[] truths = trials.truths().stream().mapToDouble(truth -> truth[0]).toArray();
    return Arrays.stream(Sorted.within(nodes[0], nodes[nodes.length - 1], some, truths))
        .mapToObj(mu -> new double[] {mu})
        .toList();
  }

  public Outcome run(Runner runner) {
    OutcomePool pool = OutcomePool.of(trials.of(with(List.of())), nodes, plan, runner);
    double[] spike = new double[nodes.length];
    trials
        .truths()
        .forEach(
            truth ->
                spike[Sorted.countAtMost(nodes, truth[0]) - 1] += 1.0 / trials.truths().size());
    Multipliers multipliers = new Multipliers(new PoolLengths(pool, plan.levels()[0]), spike);
    double[] caps = new double[nodes.length];
    Arrays.fill(caps, 1 + loss);
    Multipliers.Solution solution = multipliers.solve(caps, FIRST_ROUNDS);
    long failed = pool.failed();
    for (int round = 0; round < CORRECTIONS; round++) {
      long seed = RandomStreams.of(plan.seed(), "search", round).nextLong();
      TestStatistics tried =
          with(List.of(Focus.of("candidate", List.of(table(solution.masses())), analysis.range())));
      CalibrationResult calibrated = Calibrations.run(tried, plan.withSeed(seed), runner);
      Findings<MeanSets.Row> found =
          MeanSets.run(
              tried, calibrated.calibration(), trials.at(measured()).withSeed(seed), runner);
      failed += calibrated.failed() + found.failed();
      solution = multipliers.solve(corrected(solution, found.rows()), LATER_ROUNDS);
    }
    return new Outcome(table(solution.masses()), failed);
  }

  /**
   * Each cap gives way by what the pool overstates, and by one error so as to stay below the truth.
   */
  private double[] corrected(Multipliers.Solution solution, List<MeanSets.Row> rows) {
    List<MeanSets.Row> focused = rows.stream().filter(row -> row.statistic() == 1).toList();
    double[] truths = focused.stream().mapToDouble(MeanSets.Row::truth).toArray();
    double[] excess =
        focused.stream()
            .mapToDouble(
                row ->
                    row.length().ratio()
                        + row.length().ratioError()
                        - Sorted.interpolate(nodes, solution.ratios(), row.truth()))
            .toArray();
    return Arrays.stream(nodes)
        .map(mu -> 1 + loss - Sorted.interpolate(truths, excess, mu))
        .toArray();
  }

  private TestStatistics with(List<Focus> foci) {
    return new TestStatistics(analysis.model(), analysis.range(), analysis.padding(), foci);
  }

  /**
   * A node's mass is spread over the cells beside it. The heights have the digits that are written.
   */
  private Shape.Table table(double[] masses) {
    int last = nodes.length - 1;
    double[] heights =
        IntStream.rangeClosed(0, last)
            .mapToDouble(
                i -> masses[i] / (nodes[Math.min(last, i + 1)] - nodes[Math.max(0, i - 1)]))
            .toArray();
    double top = Arrays.stream(heights).max().orElseThrow();
    return new Shape.Table(
        nodes,
        Arrays.stream(heights)
            .map(height -> height < NEGLIGIBLE * top ? 0 : Numbers.rounded(height / top, 4))
            .toArray());
  }
}
