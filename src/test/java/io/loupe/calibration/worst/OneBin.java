package io.loupe.calibration.worst;

import io.loupe.Examples;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.io.combine.Datacards;
import io.loupe.io.text.Document;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Normal;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A count with one nuisance parameter, and plain sums over its outcomes. Each outcome is judged as
 * an analysis of it would be; the probabilities owe nothing to Loupe.
 */
final class OneBin {
  static final double[] LEVELS = {Examples.ONE_SIGMA, 0.9, Examples.TWO_SIGMA};

  /**
   * The tests of an outcome: LRS and the focus at each level, for the worst case and then profiled.
   */
  static final int TESTS = 2 * LEVELS.length;

  private static final CalibrationPlan PLAN = Examples.plan(Method.AUTO, 0).withLevels(LEVELS);
  private static final double NEGLIGIBLE = 3e-5;

  /** A change of verdict is located to this, in σ of a normal measurement. */
  private static final double FINEST = 1.0 / 16;

  /** Verdicts can change back, so a likely cell is cut this fine even if its ends agree. */
  private static final double WIDEST = 1.0 / 4;

  private static final double LIKELY = 0.01;

  private static final double PULL_STEP = 0.375;

  final String name;
  final double[] truths;
  private final Model model;
  private final DoubleBinaryOperator rate;

  /** The background over the sideband's mean, or 0 if the measurement is normal. */
  private final double ratio;

  private final Denominators shared;
  private final Map<List<Double>, Integer> judged =
      new ConcurrentSkipListMap<>(Comparator.comparing(List::toString));

  private OneBin(
      String name,
      String uncertainty,
      double background,
      double ratio,
      DoubleBinaryOperator rate,
      double... truths) {
    this.name = name;
    this.ratio = ratio;
    this.rate = rate;
    this.truths = truths;
    model =
        card(
            "bin on\nobservation 1\nbin on on\nprocess s b\nprocess 0 1\nrate 1 %s\nnu %s"
                .formatted(background, uncertainty));
    shared = new Denominators(statistics(1, 1));
  }

  static Model card(String text) {
    return Datacards.read(Document.of("card.txt", text)).model();
  }

  /** The true values are backgrounds. */
  static OneBin onOff(double ratio, double... backgrounds) {
    return new OneBin(
        "on/off " + ratio, "gmN 4 - " + ratio, 4 * ratio, ratio, (mu, b) -> mu + b, backgrounds);
  }

  /** Here and below they are pulls. */
  static OneBin background(double b, double factor, double... pulls) {
    return new OneBin(
        "background ×" + factor,
        "lnN - " + factor,
        b,
        0,
        (mu, t) -> mu + b * Math.pow(factor, t),
        pulls);
  }

  static OneBin efficiency(double factor, double... pulls) {
    return new OneBin(
        "efficiency ×" + factor,
        "lnN " + factor + " -",
        1,
        0,
        (mu, t) -> mu * Math.pow(factor, t) + 1,
        pulls);
  }

  @Override
  public String toString() {
    return name;
  }

  TestStatistics statistics(double count, double auxiliary) {
    Model drawing = model.drawing(NuisanceMode.WORST_CASE, new double[] {count, auxiliary});
    return Examples.statistics(drawing, 0, 20, 0, new Shape.Gaussian(0, 2));
  }

  /** Returns a bit for each test that accepts μ. */
  int verdicts(double mu, double count, double auxiliary) {
    return judged.computeIfAbsent(
        List.of(mu, count, auxiliary), key -> judge(mu, count, auxiliary));
  }

  private int judge(double mu, double count, double auxiliary) {
    Search own = Search.of(statistics(count, auxiliary), PLAN, PLAN.sigmas());
    Search search =
        new Search(
            own.statistics(),
            own.plan(),
            own.reach(),
            own.sigmas(),
            own.tilts(),
            own.thorough(),
            shared);
    Verdict[][] found = search.at(new double[] {mu}, Runner.SERIAL).get(0).verdicts();
    var data = own.statistics().evaluate(new double[] {count, auxiliary});
    double excess = halfOfOwnCell(own.statistics(), mu, count, auxiliary);
    int bits = 0;
    for (int test = 0; test < TESTS; test++) {
      int k = test / LEVELS.length;
      Verdict verdict = found[k][test % LEVELS.length];
      bits |= TestStatistics.accepts(verdict.critical(), data.value(k, mu)) ? 1 << test : 0;
      bits |=
          verdict.profiled() - excess > 1 - LEVELS[test % LEVELS.length] ? 1 << (TESTS + test) : 0;
    }
    return bits;
  }

  /** The lattice counts the data's own cell as extreme. Endless profiled toys would split it. */
  private double halfOfOwnCell(
      TestStatistics statistics, double mu, double count, double auxiliary) {
    double fitted = Search.space(statistics).centre(new double[] {mu})[0];
    boolean whole = ratio > 0 || rate.applyAsDouble(mu, 0) == rate.applyAsDouble(mu, 1);
    return whole
        ? 0
        : poisson((int) count, rate.applyAsDouble(mu, fitted))
            * Normal.density(auxiliary - fitted)
            / 16;
  }

  /**
   * Returns the mean length of each test's sets, at the first true value of a counted background,
   * or else at the pull 0.
   */
  double[] meanLengths(double mu) {
    double[][] sums = new double[1][2 * TESTS];
    IntStream.range(0, 32 * 32)
        .map(i -> Integer.reverse(i) >>> 22)
        .parallel()
        .forEach(
            i -> {
              int other = i % 32;
              double pull = PULL_STEP * (other - 16);
              double chance =
                  poisson(i / 32, rate.applyAsDouble(mu, ratio > 0 ? truths[0] : 0))
                      * (ratio > 0
                          ? poisson(other, truths[0] / ratio)
                          : PULL_STEP * Normal.density(pull));
              for (int low = 0; chance > 1e-3 && low < 20; low++) {
                addLength(i / 32, ratio > 0 ? other : pull, low, low + 1, chance, sums);
              }
            });
    return sums[0];
  }

  private void addLength(
      int n, double auxiliary, double low, double high, double chance, double[][] sums) {
    int left = verdicts(low, n, auxiliary);
    int right = verdicts(high, n, auxiliary);
    double middle = (low + high) / 2;
    if (left == right || high - low <= 1.0 / 32) {
      add(left, new double[] {chance * (middle - low)}, sums);
      add(right, new double[] {chance * (middle - low)}, sums);
    } else {
      addLength(n, auxiliary, low, middle, chance, sums);
      addLength(n, auxiliary, middle, high, chance, sums);
    }
  }

  /**
   * Returns how often each test accepts {@code tested}, for each true value of the nuisance
   * parameter.
   */
  double[][] acceptance(double tested, double mu, double... nuisances) {
    double[][] sums = new double[nuisances.length][2 * TESTS];
    // The work lies in the low counts, which are so shared among the threads.
    IntStream.range(0, 128)
        .map(i -> Integer.reverse(i) >>> 25)
        .parallel()
        .forEach(
            n -> {
              double[] chances =
                  Arrays.stream(nuisances)
                      .map(nu -> poisson(n, rate.applyAsDouble(mu, nu)))
                      .toArray();
              if (ratio > 0) {
                addCounted(tested, n, nuisances, chances, sums);
              } else {
                addMeasured(tested, n, nuisances, chances, sums);
              }
            });
    return sums;
  }

  private void addCounted(
      double tested, int n, double[] backgrounds, double[] chances, double[][] sums) {
    for (int m = 0; m < 120; m++) {
      double[] both = chances.clone();
      for (int i = 0; i < both.length; i++) {
        both[i] *= poisson(m, backgrounds[i] / ratio);
      }
      if (Arrays.stream(both).anyMatch(chance -> chance > NEGLIGIBLE)) {
        add(verdicts(tested, n, m), both, sums);
      }
    }
  }

  private void addMeasured(
      double tested, int n, double[] pulls, double[] chances, double[][] sums) {
    for (int low = -7; low < 7; low += 2) {
      if (Arrays.stream(within(low, low + 2, pulls, chances))
          .anyMatch(chance -> chance > NEGLIGIBLE)) {
        addCell(tested, n, low, low + 2, pulls, chances, sums);
      }
    }
  }

  private void addCell(
      double tested,
      int n,
      double low,
      double high,
      double[] pulls,
      double[] chances,
      double[][] sums) {
    int left = verdicts(tested, n, low);
    int right = verdicts(tested, n, high);
    double middle = (low + high) / 2;
    double most = Arrays.stream(within(low, high, pulls, chances)).max().orElseThrow();
    if (left == right
        ? high - low <= WIDEST || most < LIKELY
        : high - low <= FINEST || most < 1e-3) {
      add(left, within(low, middle, pulls, chances), sums);
      add(right, within(middle, high, pulls, chances), sums);
    } else {
      addCell(tested, n, low, middle, pulls, chances, sums);
      addCell(tested, n, middle, high, pulls, chances, sums);
    }
  }

  private static double[] within(double low, double high, double[] pulls, double[] chances) {
    return IntStream.range(0, pulls.length)
        .mapToDouble(
            i ->
                chances[i]
                    * (Erfc.value((low - pulls[i]) / Math.sqrt(2))
                        - Erfc.value((high - pulls[i]) / Math.sqrt(2)))
                    / 2)
        .toArray();
  }

  private static synchronized void add(int verdicts, double[] chances, double[][] sums) {
    for (int i = 0; i < chances.length; i++) {
      for (int test = 0; test < 2 * TESTS; test++) {
        sums[i][test] += ((verdicts >> test) & 1) * chances[i];
      }
    }
  }

  static double poisson(int n, double mean) {
    return mean == 0
        ? (n == 0 ? 1 : 0)
        : Math.exp(n * Math.log(mean) - mean - LogGamma.value(n + 1));
  }
}
