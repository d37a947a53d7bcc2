package io.loupe.calibration.joint;

import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Calibrator;
import io.loupe.numeric.space.DampedCholesky;
import io.loupe.numeric.space.Points;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Cost;
import io.loupe.toys.Rows;
import io.loupe.toys.Runner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The method qr in several parameters: Algorithm 1 of arXiv:2507.17831, as a correction to the
 * Gaussian limit. With C₀ and the spread s from {@link PredictedMoments}, and the basis x of {@link
 * RegressionFeatures}, C = C₀ + s·β·x. β minimises the pinball loss Σ ρ((T − C₀)/s − β·x), where
 * ρ(r) = r·(level − [r &lt; 0]).
 *
 * <p>For each statistic and level, bases of several sizes are fitted without a fifth of the toys.
 * The one with the least loss on that fifth is fitted to them all. Only sums ever leave the
 * executors.
 */
final class SurfaceCalibrator implements Calibrator {
  /** Each pass over the toys is a distributed job, so a fit that does not settle stops here. */
  private static final int MOST_PASSES = 16;

  /** Against overfitting: each coefficient needs so many points, and so many toys in the tail. */
  private static final double ROWS_FOR_COEFFICIENT = 8;

  private final TestStatistics statistics;
  private final CalibrationPlan plan;
  private final Runner runner;
  private final RegressionFeatures features;
  private long failed;

  SurfaceCalibrator(TestStatistics statistics, CalibrationPlan plan, Runner runner) {
    this.statistics = statistics;
    this.plan = plan;
    this.runner = runner;
    features = new RegressionFeatures(statistics);
  }

  @Override
  public Calibration with(long toys) {
    CalibrationSet set = new CalibrationSet(statistics, toys, plan.seed());
    double[] levels = plan.levels();
    int[][] sizes =
        Arrays.stream(levels).mapToObj(level -> sizes(set, level)).toArray(int[][]::new);
    int largest = Arrays.stream(sizes).flatMapToInt(Arrays::stream).max().orElseThrow();
    try (Rows rows = runner.hold(set)) {
      List<DampedCholesky> grams =
          IntStream.range(0, statistics.count())
              .mapToObj(k -> gram(rows, set, k, largest))
              .toList();
      List<List<FisherScoringFit>> rivals = new ArrayList<>();
      for (int i = 0; i < grams.size() * levels.length; i++) {
        int k = i / levels.length;
        double level = levels[i % levels.length];
        List<FisherScoringFit> own = new ArrayList<>();
        for (int size : sizes[i % levels.length]) {
          PinballPass.Trial start = new PinballPass.Trial(k, level, true, new double[size]);
          own.add(new FisherScoringFit(start, grams.get(k), (double) toys));
        }
        rivals.add(own);
      }
      settle(rivals.stream().flatMap(List::stream).toList(), rows, set);
      List<FisherScoringFit> chosen = new ArrayList<>();
      for (List<FisherScoringFit> own : rivals) {
        PinballPass.Trial best =
            Collections.min(
                    own, Comparator.comparingDouble(fit -> fit.sum(PinballPass.HELD_OUT_LOSS)))
                .next();
        PinballPass.Trial whole =
            new PinballPass.Trial(best.statistic(), best.level(), false, best.coefficients());
        chosen.add(new FisherScoringFit(whole, grams.get(best.statistic()), (double) toys));
      }
      settle(chosen, rows, set);
      failed = Math.round(chosen.get(0).sum(PinballPass.FAILED));
      return calibration(chosen, grams, toys);
    }
  }

  private int[] sizes(CalibrationSet set, double level) {
    double inTail = (double) set.toys() * Math.min(level, 1 - level);
    return features.sizes(Math.min(set.count(), inTail) / ROWS_FOR_COEFFICIENT);
  }

  private DampedCholesky gram(Rows rows, CalibrationSet set, int statistic, int size) {
    CalibrationSet.Layout layout = set.layout();
    RegressionFeatures basis = features;
    double[] gram =
        rows.gram(
            size,
            row -> {
              CalibrationSet.Site site = layout.site(row, statistic);
              double[] x = basis.at(site.point(), site.moments(), size);
              return Points.plus(new double[size], Math.sqrt(site.values().length), x);
            });
    // Features may repeat each other; a ridge worth one toy keeps the steps along those small.
    double[] ridge = new double[size];
    Arrays.fill(ridge, 1);
    return DampedCholesky.of(gram, ridge);
  }

  private void settle(List<FisherScoringFit> fits, Rows rows, CalibrationSet set) {
    List<FisherScoringFit> open = fits;
    for (int pass = 0; pass < MOST_PASSES && !open.isEmpty(); pass++) {
      int size = open.stream().mapToInt(fit -> fit.coefficients().length).max().orElseThrow();
      List<PinballPass.Trial> trials = open.stream().map(FisherScoringFit::next).toList();
      List<double[]> sums = new PinballPass(set.layout(), features, size, trials).over(rows);
      for (int i = 0; i < sums.size(); i++) {
        open.get(i).learn(sums.get(i));
      }
      open = open.stream().filter(fit -> !fit.isSettled()).toList();
    }
  }

  private Calibration calibration(
      List<FisherScoringFit> chosen, List<DampedCholesky> grams, long toys) {
    int levels = plan.levels().length;
    List<SurfaceCalibration.Sheet> sheets = new ArrayList<>();
    for (int k = 0; k < grams.size(); k++) {
      List<FisherScoringFit> own = chosen.subList(k * levels, (k + 1) * levels);
      int size = own.stream().mapToInt(fit -> fit.coefficients().length).max().orElseThrow();
      sheets.add(
          new SurfaceCalibration.Sheet(
              own.stream().map(fit -> rounded(fit.coefficients())).toArray(double[][]::new),
              rounded(own.stream().mapToDouble(FisherScoringFit::density).toArray()),
              new DampedCholesky(size, rounded(grams.get(k).leading(size).lower())),
              new double[levels]));
    }
    return new SurfaceCalibration(statistics, plan.levels(), sheets, toys);
  }

  /** Drops the digits that the order of a distributed sum decides. */
  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> Math.rint(value * 1e6) / 1e6).toArray();
  }

  @Override
  public long leastToys() {
    return 100;
  }

  @Override
  public long firstToys() {
    return Cost.of(statistics.model()).pick(300_000, 300_000, 20_000);
  }

  @Override
  public long mostToys() {
    return Cost.of(statistics.model()).pick(5_000_000, 5_000_000, 500_000);
  }

  @Override
  public long failed() {
    return failed;
  }
}
