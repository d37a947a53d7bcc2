package io.loupe.calibration.worst;

import io.loupe.InputException;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.model.Model;
import io.loupe.model.NuisanceSpace;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Cost;
import io.loupe.toys.Rows;
import io.loupe.toys.Runner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The search for the worst nuisance value, which is one task for each μ.
 *
 * @param plan its toys are those of each μ
 * @param reach the σ to which ν is searched
 * @param sigmas how far out in the tail the answer lies
 * @param tilts as for {@link DrawnOutcomes}
 * @param thorough whether to add {@link Probes} and a grid about any kinks, where a grid leaves
 *     directions out
 */
public record Search(
    TestStatistics statistics,
    CalibrationPlan plan,
    double reach,
    double sigmas,
    double[] tilts,
    boolean thorough,
    Denominators denominators)
    implements Serializable {
  /** The directions cost the cube of this. */
  static final int MOST_PARAMETERS = 1000;

  /** The fewest toys that a search of one μ can do with. */
  public static final long LEAST_TOYS = 200;

  /** Bounds the memory of the weights, to 160 MB. */
  private static final long MOST_WEIGHTS = 40_000_000;

  /** The most outcomes that {@code auto} lists at one μ, and that anything does. */
  private static final int QUICK = 30_000;

  private static final int MOST = 200_000;

  /** The true ν lies further out in 1 data set of 200, and decides the verdict in few of those. */
  private static final double LEAST_REACH = 2.8;

  private static final double REACH_BEYOND_LEVEL = 0.8;

  /** The toys of one μ, times the squared precision, that leave an end point so precise. */
  private static final double TOYS_FOR_PRECISION = 3;

  /** With so few parameters toys are cheap, and so many times more are drawn. */
  private static final int FEW_PARAMETERS = 4;

  private static final int MORE_TOYS = 2;

  /**
   * The verdicts at one μ, by statistic and level.
   *
   * @param toys 0 if the outcomes were listed
   */
  public record Found(double mu, long toys, long failed, Verdict[][] verdicts)
      implements Serializable {}

  /**
   * Prepares a search for tests down to a tail of so many σ, with toys for the plan's precision.
   */
  public static Search of(TestStatistics statistics, CalibrationPlan plan, double sigmas) {
    int parameters = space(statistics).names().size();
    double toys = TOYS_FOR_PRECISION / (plan.precision() * plan.precision());
    return new Search(
        statistics,
        plan.withToys(
            Math.round(Math.max(1000, toys * (parameters > FEW_PARAMETERS ? 1 : MORE_TOYS)))),
        reach(sigmas),
        sigmas,
        new double[0],
        /* thorough= */ true,
        new Denominators(statistics));
  }

  static double reach(double sigmas) {
    return Math.max(LEAST_REACH, sigmas + REACH_BEYOND_LEVEL);
  }

  /** Whether a model has nuisance values to search, and not too many. */
  public static boolean serves(Model model) {
    return model
        .nuisanceSpace()
        .filter(space -> space.names().size() <= MOST_PARAMETERS)
        .isPresent();
  }

  /** Refuses a model or a method that the search cannot serve. */
  public static void require(Model model, Method method) {
    int free = model.nuisanceSpace().map(space -> space.names().size()).orElse(0);
    if (free > 0 && model.parameters().size() > 1) {
      throw refusal(
          "is for one parameter of interest; name one with --poi, and the others are profiled");
    }
    if (free > 0 && method == Method.ASYMPTOTIC) {
      throw refusal("needs toys or exact sums; leave out --method asymptotic");
    }
    if (free > MOST_PARAMETERS) {
      throw refusal(
          "takes at most %s free nuisance parameters, and the model has %s; --freeze those of least impact"
              .formatted(MOST_PARAMETERS, free));
    }
  }

  private static InputException refusal(String reason) {
    return new InputException("--nuisances worst-case " + reason);
  }

  static NuisanceSpace space(TestStatistics statistics) {
    return statistics.model().nuisanceSpace().orElseThrow();
  }

  public Search withToys(long each) {
    return new Search(
        statistics, plan.withToys(each), reach, sigmas, tilts, thorough, denominators);
  }

  /** Returns a cheaper search, to so many σ and on one grid alone. */
  public Search rough(double other) {
    return new Search(statistics, plan, other, sigmas, tilts, /* thorough= */ false, denominators);
  }

  public Search tilted(double[] points) {
    return new Search(statistics, plan, reach, sigmas, points, thorough, denominators);
  }

  /** Searches at each μ: here if the outcomes at the first can be listed, and else on a runner. */
  public List<Found> at(double[] points, Runner runner) {
    Tasks tasks = new Tasks(this, points);
    if (points.length == 0 || lists(points[0])) {
      return IntStream.range(0, points.length)
          .parallel()
          .mapToObj(i -> read(tasks.row(i, toys -> {})))
          .toList();
    }
    try (Rows rows = runner.hold(tasks)) {
      return rows.collect().stream().map(this::read).toList();
    }
  }

  /** Returns how many toys at a μ fit in memory. */
  public long mostToys(double mu) {
    return mostToys(grid(mu));
  }

  private static long mostToys(NuisanceGrid grid) {
    return MOST_WEIGHTS / grid.size();
  }

  /** Whether no toys are needed at a μ. */
  public boolean lists(double mu) {
    return list(grid(mu)).isPresent();
  }

  private NuisanceGrid grid(double mu) {
    return new NuisanceGrid(space(statistics), new double[] {mu}, reach + Math.max(2.4, sigmas));
  }

  private Optional<List<double[]>> list(NuisanceGrid grid) {
    if (plan.method() != Method.AUTO && plan.method() != Method.EXACT) {
      return Optional.empty();
    }
    boolean quick = plan.method() == Method.AUTO;
    int limit = (int) Math.min(quick ? QUICK : MOST, mostToys(grid));
    Optional<List<double[]>> listed = new ListedOutcomes(grid).list(8 + sigmas * sigmas / 2, limit);
    if (listed.isEmpty() && !quick) {
      throw new InputException(
          "--method exact for the worst case needs at most one normal constraint and 200,000 likely outcomes, and this model has more; use --method auto");
    }
    return listed;
  }

  /** Returns the ensemble about the centre, and any other whose worst case counts too. */
  private List<Ensemble> ensembles(double mu, LongConsumer progress) {
    NuisanceGrid grid = grid(mu);
    Optional<List<double[]>> listed = list(grid);
    if (listed.isPresent()) {
      return List.of(
          new ListedOutcomes(grid)
              .ensemble(statistics.count(), denominators.values(grid), listed.get()));
    }
    boolean partial = thorough && grid.space.names().size() > 2;
    List<NuisanceGrid> grids =
        Stream.concat(Stream.of(grid), partial ? grid.aboutKinks().stream() : Stream.empty())
            .toList();
    long each = Math.min(plan.toys(), mostToys(grid)) / grids.size();
    long forProbes = partial ? Math.round(Probes.SHARE * (double) each) : 0;
    List<Ensemble> ensembles = new ArrayList<>();
    for (NuisanceGrid own : grids) {
      long seed = plan.seed() + ensembles.size();
      Ensemble ensemble =
          new DrawnOutcomes(statistics, own, reach, tilts).draw(each - forProbes, seed, progress);
      Probes.addTo(ensemble, statistics, forProbes, seed, progress);
      ensembles.add(ensemble);
    }
    return ensembles;
  }

  private double[] row(double mu, LongConsumer progress) {
    List<Ensemble> ensembles = ensembles(mu, progress);
    DoubleStream.Builder row =
        DoubleStream.builder()
            .add(mu)
            .add(
                ensembles.stream()
                    .mapToInt(ensemble -> ensemble.drawn ? ensemble.outcomes.size() : 0)
                    .sum())
            .add((double) ensembles.stream().mapToLong(Ensemble::failed).sum());
    Judge judge = new Judge(statistics, ensembles, reach);
    for (int k = 0; k < statistics.count(); k++) {
      judge
          .verdicts(k, plan.levels())
          .forEach(verdict -> Arrays.stream(verdict.numbers()).forEach(row));
    }
    return row.build().toArray();
  }

  private Found read(double[] row) {
    Verdict[][] verdicts = new Verdict[statistics.count()][plan.levels().length];
    int at = 3;
    for (Verdict[] own : verdicts) {
      for (int level = 0; level < own.length; level++, at += Verdict.LENGTH) {
        own[level] = Verdict.read(row, at);
      }
    }
    return new Found(row[0], (long) row[1], (long) row[2], verdicts);
  }

  private record Tasks(Search search, double[] points) implements Rows.Maker {
    @Override
    public String purpose() {
      return "worst case";
    }

    @Override
    public int count() {
      return points.length;
    }

    @Override
    public long toys() {
      return search.plan.toys() * points.length;
    }

    @Override
    public Cost cost() {
      return Cost.of(search.statistics.model());
    }

    @Override
    public double[] row(int index, LongConsumer progress) {
      return search.row(points[index], progress);
    }
  }
}
